import { html, nothing } from "lit-html";
import { count, leaning, plural, shares, signed } from "./format.js";

/** @import { Forecast, Mood, Ranking } from "./types.js" */

/** The answer at a glance: what the seeds bring, beside whom one would have picked otherwise. @param {Ranking} ranking */
export function figuresView({ forecast, baseline, mood, graph, goal }) {
  const share = shares(mood);
  return html`
    <div class="figures">
      ${outcome(`${goal === "reach" ? "Reach" : "Net opinion"} with these seeds`, forecast, goal)}
      ${outcome("With the best-connected instead", baseline, goal)}
      <section class="card">
        <h2>Accounts</h2>
        <p class="figure number">${count(graph.nodes)}</p>
        <p class="small quiet">${plural(graph.edges, "link")} between them</p>
      </section>
      <section class="card">
        <h2>Mood</h2>
        <p class="figure">
          <span class="number"><span class="positive">${count(share.positive)}%</span> <small>for</small></span>
          <span class="number"><span class="negative">${count(share.negative)}%</span> <small>against</small></span>
        </p>
        ${moodBar(mood)}
      </section>
    </div>
    <p class="terms small quiet">
      <b>Seeds</b> are the accounts to ask. <b>Reach</b> counts the accounts that take their message up.
      <b>Net opinion</b> adds up those accounts' opinions, from −1 (against) to +1 (for) each.
    </p>
  `;
}

/** The goal's figure is the headline. @param {string} title @param {Forecast | undefined} forecast @param {Ranking["goal"]} goal */
function outcome(title, forecast, goal) {
  const likely = (
    goal === "reach" ? forecast?.interval?.reach.map(count) : forecast?.interval?.effective.map(signed)
  )?.join(" to ");
  const card = (/** @type {unknown} */ figure, /** @type {string} */ beside) => html`
    <section class="card">
      <h2>${title}</h2>
      <p class="figure number">${figure}</p>
      <p class="small quiet">${beside}</p>
      ${likely ? html`<p class="small quiet interval">80% interval: ${likely}</p>` : nothing}
    </section>
  `;
  if (!forecast) return card("–", "not forecast");
  const { reach, effective } = forecast;
  return goal === "reach"
    ? card(count(reach), `for a net opinion of ${signed(effective)}`)
    : card(html`<span class=${leaning(effective)}>${signed(effective)}</span>`, `reaching ${plural(reach, "account")}`);
}

/** @param {Mood} mood */
export function moodBar(mood) {
  const parts = /** @type {const} */ (["positive", "neutral", "negative"]).filter((side) => mood[side] > 0);
  const label = parts.map((side) => `${count(mood[side])} ${side}`).join(", ");
  return html`<span class="mood-bar" role="img" aria-label=${label} title=${label}>
    ${parts.map((side) => html`<span class=${side} .style=${`flex: ${mood[side]}`}></span>`)}
  </span>`;
}
