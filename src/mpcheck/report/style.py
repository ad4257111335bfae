"""The style sheet of the HTML page."""

STYLE = """
html { scroll-padding-top: 3.2em }
body { font: 15px/1.5 sans-serif; color: #222; background: white; max-width: 58em; margin: auto;
       padding: 0 1em 3em; overflow-wrap: anywhere }
a { color: #17598f }
nav { position: sticky; top: 0; z-index: 1; display: flex; gap: 1.2em; padding: .6em 0;
      overflow-x: auto; white-space: nowrap; background: white; border-bottom: 1px solid #ccc }
h2 { margin: 1.8em 0 .3em }
.scrolls { overflow-x: auto }
table { border-collapse: collapse; white-space: nowrap }
th, td { padding: .25em .7em; text-align: right; border-bottom: 1px solid #ddd }
th:first-child, td:first-child { text-align: left; padding-left: 0 }
dl { display: grid; grid-template-columns: max-content 1fr; gap: .15em 1em }
dt { font-weight: bold }
dd { margin: 0 }
details { border-top: 1px solid #ddd; padding: .5em 0 }
details:target > summary { background: #fff8dc }
details > :not(summary) { margin-left: 1.1em }
summary { cursor: pointer }
summary .verdict { float: right; margin-left: 1em }
summary span { display: block; margin-left: 1.1em }
code { display: inline-block; max-width: 95%; overflow-x: auto; white-space: pre; user-select: all;
       vertical-align: bottom; background: #f2f2f2; padding: 0 .3em }
blockquote { border-left: 3px solid #b8860b; margin: 1em 0; padding-left: .8em }
figure { margin: .6em 0 }
svg { max-width: 100%; height: auto }
.drawing > div { max-width: fit-content }
.drawing svg { display: block }
:focus-visible { outline: 3px solid #17598f; outline-offset: 1px }
.states { display: flex; flex-wrap: wrap; gap: 0 1.5em }
.states > div { flex: 1 1 20em; min-width: 0 }
.states > div:has(.wide) { flex-basis: 100% }
blockquote h3 { font-size: 1.05em; margin: 0 }
blockquote h3 + p { margin-top: 0 }
details details { border: 0; padding: .2em 0 }
.key { padding: 0 .4em; border: 1px solid #888; border-radius: 4px; white-space: nowrap }
figcaption, .aside { color: #555; font-size: .9em }
.passes { color: #1d7044 } .corrected { color: #8a6500 } .fails { color: #c0392b }
.untestable { color: #555 }
@media (max-width: 34em) {
  th, td { padding: .25em .3em; font-size: .8em }
  details > :not(summary), summary span { margin-left: 0 }
}
@media print { nav { display: none } figure { break-inside: avoid } }
"""

RUN_STYLE = """
html { scroll-padding-top: 4.5em }
pre { font-size: .9em }
h1 { font-size: 1.5em; margin: .7em 0 .2em }
h3 { margin: .7em 0 0 }
p { margin: .4em 0 }
nav { gap: .6em; align-items: center; overflow: visible }
nav[hidden] { display: none }
nav button { font: inherit; padding: .4em .8em }
nav button[aria-disabled=true] { opacity: .45 }
nav input { flex: 1; min-width: 3em }
.stepping { min-height: 36em }
.stepping .meaning { min-height: 3em }
.checks { list-style: none; padding: 0; margin: .3em 0 }
.checks li { border-top: 1px solid #ddd; padding: .25em 0 }
.checks .aside { display: block }
.checks .violation { border-left: 4px solid #c0392b; padding-left: .6em }
meter { width: 5em }
@media print { section[hidden] { display: block } }
"""
