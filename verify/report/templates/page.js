"use strict";

const claims = document.getElementById("claims");
const filter = document.getElementById("filter");

function show(verdict) {
  filter.elements.verdict.value = verdict;
  claims.classList.toggle("filtered", verdict !== "all");
  for (const claim of claims.querySelectorAll(".claim")) {
    claim.hidden = verdict !== "all" && claim.dataset.verdict !== verdict;
  }
  for (const paper of claims.querySelectorAll(".paper")) {
    paper.hidden = verdict !== "all" && !paper.querySelector(".claim:not([hidden])");
  }
}

// A link must reach its claim even when the filter hides it.
function reveal(hash) {
  const target = document.getElementById(decodeURIComponent(hash.slice(1)));
  if (target && !target.getClientRects().length) {
    show("all");
    target.scrollIntoView();
  }
}

async function copy(button) {
  const source = button.closest(".formula").querySelector("code");
  let copied = true;
  try {
    await navigator.clipboard.writeText(source.textContent);
  } catch {
    source.closest("details").open = true;
    getSelection().selectAllChildren(source);
    copied = document.execCommand("copy");
  }
  button.textContent = copied ? "Copied" : "Selected: now copy it";
  setTimeout(() => (button.textContent = "Copy LaTeX"), 2000);
}

filter.addEventListener("change", () => {
  show(filter.elements.verdict.value);
  claims.scrollIntoView();
});
addEventListener("hashchange", () => reveal(location.hash));
addEventListener("click", ({ target }) => {
  if (target.matches(".formula button")) copy(target);
  if (target.matches("a")) reveal(target.hash);
});
addEventListener("pageshow", () => show(filter.elements.verdict.value));
