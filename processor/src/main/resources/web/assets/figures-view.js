import { html } from "lit-html";
import { amount, count, leaning, shares, signed } from "./format.js";

/** @import { Forecast, Mood, Ranking } from "./types.js" */

/** The answer at a glance: what the seeds bring, beside whom one would have picked otherwise. @param {Ranking} ranking */
export function figuresView({ forecast, baseline, mood, graph }) {
  const share = shares(mood);
  return html`
    <div class="figures">
      ${netOpinion("Net opinion with these seeds", forecast)} ${netOpinion("With the best-connected instead", baseline)}
      <section class="card">
        <h2>Accounts</h2>
        <p class="figure number">${count(graph.nodes)}</p>
        <p class="small quiet">${count(graph.edges)} paths of influence</p>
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
  `;
}

/** @param {string} title @param {Forecast | undefined} forecast */
const netOpinion = (title, forecast) => html`
  <section
    class="card"
    title="The opinion in favour, less the opinion against, summed over the accounts that the seeds are expected to reach"
  >
    <h2>${title}</h2>
    ${
      forecast
        ? html`<p class="figure number">
              <span class=${leaning(forecast.effective)}>${signed(forecast.effective)}</span>
              <small>± ${amount(forecast.stderr)}</small>
            </p>
            <p class="small quiet">reaching ${count(forecast.reach)} accounts</p>`
        : html`<p class="figure quiet">–</p>
            <p class="small quiet">not forecast</p>`
    }
  </section>
`;

/** @param {Mood} mood */
export function moodBar(mood) {
  const parts = /** @type {const} */ (["positive", "neutral", "negative"]).filter((side) => mood[side] > 0);
  const label = parts.map((side) => `${count(mood[side])} ${side}`).join(", ");
  return html`<span class="mood-bar" role="img" aria-label=${label} title=${label}>
    ${parts.map((side) => html`<span class=${side} .style=${`flex: ${mood[side]}`}></span>`)}
  </span>`;
}
