// Appended to a copy of a page. It replaces the page with what it finds there, as JSON.
addEventListener("load", () => {
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  const box = (element) => element.getBoundingClientRect();
  const holds = (a, b) =>
    b.left >= a.left - 0.5 && b.right <= a.right + 0.5 &&
    b.top >= a.top - 0.5 && b.bottom <= a.bottom + 0.5;
  const overlap = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;

  function* faults(svg) {
    const frame = box(svg);
    const shapes = all("circle, path, text, g > rect", svg);
    if (!frame.width || !frame.height || !shapes.length) yield "is empty";
    for (const shape of shapes) {
      if (!box(shape).width && !box(shape).height) yield `does not draw ${shape.outerHTML}`;
      else if (!holds(frame, box(shape))) yield `cuts off ${shape.outerHTML}`;
    }
    const labels = all("text", svg).map((text) => [text.textContent, box(text)]);
    for (const [at, [name, place]] of labels.entries())
      for (const [other, otherPlace] of labels.slice(0, at))
        if (overlap(place, otherPlace)) yield `prints ${name} over ${other}`;
  }

  // The frames of a run's page that show at first, and then after each of these actions.
  function walk() {
    const press = (key) => () =>
      document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
    const click = (selector) => () => document.querySelector(selector)?.click();
    const slide = () => {
      const slider = document.getElementById("slider");
      slider.value = 0;
      slider.dispatchEvent(new Event("input"));
    };
    const [left, right] = [press("ArrowLeft"), press("ArrowRight")];
    const actions = [slide, left, right, click("#next"), left, click("#back"), click(".fails a")];
    return [() => {}, ...actions].map((action) => {
      action();
      return all("section").filter((each) => box(each).height).map((each) => each.id).join();
    });
  }

  const walked = document.getElementById("slider") ? walk() : [];
  for (const frame of all("section")) frame.hidden = false;
  for (const details of all("details")) details.open = true;
  const root = document.documentElement;
  const addresses = all("*")
    .flatMap((element) => [...element.attributes])
    .filter(({ name }) => /^(src|srcset|data|poster|action)$|href$/.test(name))
    .map(({ value }) => value);
  const styles = all("style, [style]").map((element) => element.outerHTML).join();
  const found = {
    walked,
    pictures: all("svg").length,
    faults: all("svg").flatMap((svg) =>
      [...faults(svg)].map((fault) => `${svg.querySelector("title")?.textContent} ${fault}`)),
    external: [
      ...addresses.filter((address) => !address.startsWith("#")),
      ...(styles.match(/url\(|@import/g) ?? []),
    ],
    deadLinks: all("a")
      .map((a) => a.getAttribute("href").slice(1))
      .filter((id) => !document.getElementById(id)),
    otherScripts: document.scripts.length - 1,
    scriptRan: "ran" in window,
    scrollsSideways: root.scrollWidth > root.clientWidth,
    text: document.body.innerText,
  };
  root.textContent = `FOUND:${encodeURIComponent(JSON.stringify(found))}:END`;
});
