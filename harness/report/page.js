// Sorting, tabs, links to the sections and copy buttons. The page can be read without any of them.
"use strict";

function button(label, action) {
  const made = document.createElement("button");
  made.type = "button";
  made.textContent = label;
  made.addEventListener("click", action);
  return made;
}

// Numbers sort by value and words naturally. Cells without a value stay last either way.
function compareCells(a, b, sign) {
  const rank = cell => "v" in cell.dataset ? 0 : /^-?$/.test(cell.textContent) ? 2 : 1;
  if (rank(a) !== rank(b)) return rank(a) - rank(b);
  if (rank(a) === 0) return sign * (a.dataset.v - b.dataset.v);
  return sign * a.textContent.localeCompare(b.textContent, "en", {numeric: true});
}

function makeSortable(table) {
  const headings = [...table.tHead.lastElementChild.cells], body = table.tBodies[0];
  if (headings.every(heading => !heading.textContent)) table.tHead.hidden = true;
  headings.forEach((heading, column) => {
    if (!heading.textContent) return;
    heading.replaceChildren(button(heading.textContent, () => {}));
    heading.addEventListener("click", () => {
      const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      headings.forEach(other => other.removeAttribute("aria-sort"));
      heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      body.append(...[...body.rows].sort(
          (a, b) => compareCells(a.cells[column], b.cells[column], sign)));
    });
  });
}

const tabGroups = [];

function showTab(group, label) {
  if (!group.tabs.some(tab => tab.dataset.tab === label)) return;
  group.tabs.forEach((tab, i) => {
    tab.hidden = tab.dataset.tab !== label;
    group.bar.children[i].setAttribute("aria-pressed", !tab.hidden);
  });
}

function makeTabs(first) {
  const group = {tabs: [], bar: document.createElement("div")};
  for (let tab = first; tab && tab.dataset.tab; tab = tab.nextElementSibling) group.tabs.push(tab);
  if (group.tabs.length < 2) return;
  group.bar.className = "tabs";
  group.bar.append(...group.tabs.map(tab => button(tab.dataset.tab, () => {
    const top = group.bar.getBoundingClientRect().top;
    tabGroups.forEach(other => showTab(other, tab.dataset.tab));
    scrollBy(0, group.bar.getBoundingClientRect().top - top); // tabs above may have changed height
  })));
  first.before(group.bar);
  tabGroups.push(group);
  showTab(group, first.dataset.tab);
}

function offerCopy(holder) {
  if (!holder.textContent) return;
  const command = holder.lastChild, copy = button("copy", () => {
    getSelection().setBaseAndExtent(command, 0, command, command.length);
    navigator.clipboard?.writeText(command.data).then(() => {
      copy.textContent = "copied";
      setTimeout(() => copy.textContent = "copy", 1200);
    }, () => {}); // where the browser refuses, the command stays selected
  });
  copy.className = "copy";
  holder.prepend(copy);
}

function linkSection(heading, index) {
  const link = document.createElement("a");
  heading.id = "section-" + (index + 1);
  link.href = "#" + heading.id;
  link.textContent = heading.textContent;
  document.querySelector("nav").append(link);
}

document.querySelectorAll("table").forEach(makeSortable);
document.querySelectorAll("[data-tab]:not([data-tab] + [data-tab])").forEach(makeTabs);
document.querySelectorAll("td.command, p.command").forEach(offerCopy);
document.querySelectorAll("h2").forEach(linkSection);
