import { render } from "lit-html";
import { pageView } from "./page-view.js";
import { keepFresh } from "./refresh.js";
import { onChange } from "./state.js";

onChange((state) => {
  const title = state.open ? `${state.open} · Bellwether` : "Bellwether";
  if (document.title !== title) document.title = title;
  render(pageView(state), document.body);
  /** @type {HTMLDialogElement | null} */ (document.querySelector("dialog:not([open])"))?.showModal();
});
await keepFresh();
