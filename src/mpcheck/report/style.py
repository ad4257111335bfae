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
th:first-child { text-align: left; padding-left: 0 }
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
