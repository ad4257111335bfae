"""The buttons and the script that show one frame of a run's page at a time."""

CONTROLS = """<nav hidden aria-label="Frames"><button id="back">← Back</button>
<button id="next">Next →</button><input id="slider" type="range" min="0" aria-label="Frame">
<output id="place" aria-live="polite"></output></nav>"""

SCRIPT = """<script>
const frames = [...document.querySelectorAll("section")], last = frames.length - 1;
const [back, next, slider, place] = ["back", "next", "slider", "place"].map(
  (id) => document.getElementById(id));
let at = 0;
function show(wanted) {
  const opened = [...frames[at].querySelectorAll("details")].map((each) => each.open);
  at = Math.max(0, Math.min(last, wanted));
  frames.forEach((frame, index) => (frame.hidden = index !== at));
  frames[at].querySelectorAll("details").forEach((each, index) => (each.open = opened[index]));
  slider.value = at;
  slider.ariaValueText = frames[at].querySelector("h3").textContent;
  place.textContent = `${frames[at].id.slice(6)} of ${frames[last].id.slice(6)}`;
  back.ariaDisabled = at === 0;
  next.ariaDisabled = at === last;
}
function follow(address) {
  const index = frames.findIndex((frame) => `#${frame.id}` === address);
  if (index >= 0) show(index);
}
back.onclick = () => show(at - 1);
next.onclick = () => show(at + 1);
slider.oninput = () => show(Number(slider.value));
addEventListener("click", ({ target }) => follow(target.closest("a")?.hash));
addEventListener("hashchange", () => follow(location.hash));
addEventListener("keydown", (event) => {
  const move = { ArrowLeft: -1, ArrowRight: 1 }[event.key], on = event.target;
  const scrolls = on.matches?.(".scrolls") && on.scrollWidth > on.clientWidth;
  if (!move || on === slider || scrolls || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  show(at + move);
});
slider.max = last;
document.querySelector("nav").hidden = false;
document.querySelector("main").className = "stepping";
show(Math.max(0, frames.findIndex((frame) => frame.querySelector(".violation"))));
follow(location.hash);
</script>"""
