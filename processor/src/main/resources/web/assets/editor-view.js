/** The dialog that adds a campaign, or changes or removes one. */

import { html, nothing } from "lit-html";
import { add, change, remove } from "./actions.js";
import { accountsIn, submitted, topicsIn } from "./forms.js";
import { update } from "./state.js";

/** @import { State } from "./state.js" */
/** @import { Campaign, Settings } from "./types.js" */

const GOALS = { positive: "Most opinion in favour", negative: "Most opinion against", reach: "Widest reach" };
const SCOPES = { topic: "Those who posted on it", background: "The whole network" };
const EDGES = { follow: "Follows", retweet: "Retweets", reply: "Replies", quote: "Quotes" };

const close = () => update({ editor: undefined });

/** @param {NonNullable<State["editor"]>} editor */
export const editorView = ({ campaign, error, busy }) => html`
  <dialog aria-labelledby="editor-title" @close=${close}>
    <form
      @submit=${submitted((form) => (campaign ? change(campaign, changesIn(form, campaign.settings)) : create(form)))}
    >
      <h2 id="editor-title">${campaign ? `Settings of ${campaign.name}` : "New campaign"}</h2>
      <div class="fields">
        ${campaign ? settingsFields(campaign.settings) : newFields()}
        ${error ? html`<p class="wide error" role="alert">${error}</p>` : nothing}
      </div>
      <div class="buttons">
        ${campaign && !campaign.automatic ? removeButton(campaign) : nothing}
        <button type="button" @click=${close}>Cancel</button>
        <button class="primary" ?disabled=${busy}>${campaign ? "Save" : "Add"}</button>
      </div>
    </form>
  </dialog>
`;

/** @param {Campaign} campaign */
const removeButton = (campaign) =>
  html`<button
    type="button"
    class="danger"
    @click=${() => confirm(`Remove ${campaign.name} and its ranking?`) && remove(campaign)}
  >
    Remove
  </button>`;

/** @param {string[]} topics */
const topicsField = (topics) =>
  html`<label class="wide"
    >Hashtags
    <input
      name="topics"
      value=${topics.join(", ")}
      placeholder="#launch, #newphone"
      pattern=".*[^\\s,#].*"
      autocapitalize="none"
      required
  /></label>`;

const newFields = () => html`
  ${topicsField([])}
  <label class="wide">Name <input name="name" placeholder="The first hashtag" /></label>
  <p class="wide small quiet">
    It is ranked at once, from the posts already stored. Its goal and other options are under Settings.
  </p>
`;

/** @param {Settings} settings */
const settingsFields = (settings) => html`
  ${topicsField(settings.topics)}
  <label class="wide">Goal ${choice("goal", GOALS, settings.goal)}</label>
  <label class="wide">Accounts ${choice("scope", SCOPES, settings.scope)}</label>
  <label
    >Seeds
    <input
      name="k"
      type="number"
      min="1"
      value=${settings.k ?? nothing}
      placeholder="Set by the budget"
      ?disabled=${Boolean(settings.budget)}
      required
  /></label>

  <label>Active in the last <input name="window" value=${settings.window ?? ""} placeholder="e.g. 7d" /></label>
  <label>Rank every <input name="every" value=${settings.every} required /></label>
  <fieldset class="wide">
    <legend>Influence travels along</legend>
    ${Object.entries(EDGES).map(
      ([kind, label]) =>
        html`<label
          ><input type="checkbox" name="edges" value=${kind} ?checked=${settings.edges.includes(kind)} />
          ${label}</label
        >`,
    )}
  </fieldset>
  <label class="wide"
    >Never choose
    <input
      name="exclude"
      value=${settings.exclude?.join(", ") ?? ""}
      placeholder="Handles or ids"
      autocapitalize="none"
  /></label>
  <label class="wide"
    >Already engaged
    <input
      name="engaged"
      value=${settings.engaged?.join(", ") ?? ""}
      placeholder="Handles or ids"
      autocapitalize="none"
  /></label>
`;

/** @param {string} name @param {Record<string, string>} options @param {string} chosen */
const choice = (name, options, chosen) =>
  html`<select name=${name}>
    ${Object.entries(options).map(([value, label]) => html`<option value=${value} ?selected=${value === chosen}>${label}</option>`)}
  </select>`;

/** @param {FormData} form */
function create(form) {
  const topics = topicsIn(form.get("topics"));
  return add(String(form.get("name")).trim() || topics[0].toLowerCase(), topics);
}

/** Only the fields that were edited, so that what someone else changed meanwhile stays. @param {FormData} form @param {Settings} before @returns {Partial<Settings>} */
function changesIn(form, before) {
  const text = (/** @type {string} */ key) => String(form.get(key) ?? "").trim();
  /** @type {[keyof Settings, unknown][]} */
  const fields = [
    ["topics", topicsIn(text("topics"))],
    ["goal", text("goal")],
    ["k", form.has("k") ? Number(text("k")) : before.k],
    ["scope", text("scope")],
    ["window", text("window") || null],
    ["every", text("every")],
    ["edges", form.getAll("edges")],
    ["exclude", accountsIn(text("exclude"))],
    ["engaged", accountsIn(text("engaged"))],
  ];
  // Compared as its own field would read it back: an id that holds a space is not split unless its field was edited.
  const shown = (/** @type {keyof Settings} */ key, /** @type {unknown} */ value) =>
    Array.isArray(value)
      ? (key === "topics" ? topicsIn : accountsIn)(value.join(", ")).join("\n")
      : String(value ?? "");
  return Object.fromEntries(fields.filter(([key, value]) => shown(key, value) !== shown(key, before[key])));
}
