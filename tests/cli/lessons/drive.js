// @ts-check
// Works a lesson's controls as a reader would, and notes which pages are visible after each action.
{
  /** @type {(id: string) => () => void} */
  const click = (id) => () => document.getElementById(id)?.click();

  /** @type {(key: string) => () => void} */
  const press = (key) => () => document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));

  /** @type {(page: number) => () => void} */
  const slide = (page) => () => {
    const slider = /** @type {HTMLInputElement} */ (document.getElementById("position"));
    slider.valueAsNumber = page;
    slider.dispatchEvent(new Event("input"));
  };

  /** @returns {string} */
  const visible = () =>
    [...document.querySelectorAll("section")].flatMap((page, index) => (page.offsetHeight > 0 ? [index + 1] : [])).join();

  const actions = [
    ...[click("back"), click("forward"), click("forward"), press("ArrowRight"), press("ArrowLeft"), click("back")],
    ...[press("End"), press("ArrowRight"), press("Home"), slide(5), click("all"), click("all")],
  ];
  const seen = [visible()];
  for (const action of actions) {
    action();
    seen.push(visible());
  }
  document.body.dataset.seen = seen.join(" ");
}
