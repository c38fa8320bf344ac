// Runs in a page that holds each report in a frame, and writes what it finds into the page.
"use strict";

function checkSorting(page, faults) {
  let sorted = 0;
  for (const table of [...page.querySelectorAll("table")].slice(0, 4)) {
    const body = table.tBodies[0], before = [...body.rows].map(row => row.textContent).sort().join();
    [...table.tHead.lastElementChild.cells].forEach((heading, column) => {
      if (!heading.classList.contains("n") || !heading.textContent) return;
      for (const sign of [1, -1]) {
        heading.querySelector("button").click();
        const values = [...body.rows].map(row => parseFloat(row.cells[column].dataset.v));
        const inOrder = values.every(
            (value, i) => i === 0 || isNaN(value) || sign * (value - values[i - 1]) >= 0);
        if (!inOrder) faults.push(`"${heading.textContent}" is out of order: ${values}`);
        sorted += new Set(values).size > 2;
      }
    });
    if ([...body.rows].map(row => row.textContent).sort().join() !== before)
      faults.push("sorting changed the rows");
  }
  if (sorted === 0) faults.push("nothing was sorted");
}

function checkTabs(page, faults) {
  for (const button of page.querySelectorAll(".tabs button")) {
    button.click();
    const shown = [];
    for (let tab = button.parentNode.nextElementSibling; tab?.dataset.tab; tab = tab.nextElementSibling)
      if (!tab.hidden) shown.push(tab.dataset.tab);
    if (shown.join() !== button.textContent) faults.push(`tab ${button.textContent} shows ${shown}`);
  }
}

function check(frame) {
  const page = frame.contentDocument, faults = [];
  if (!page.querySelector("nav a")) faults.push("the script did not run to its end");
  if (page.documentElement.scrollWidth > frame.clientWidth) faults.push("it is wider than its window");
  if (page.querySelector("[src], link:not([href^='data:'])")) faults.push("it loads something");
  if (!page.querySelector("figure svg path")) faults.push("it has no plot");
  checkSorting(page, faults);
  checkTabs(page, faults);
  return faults;
}

function checkPlot(frame) {
  return frame.contentDocument.querySelector("parsererror") ? ["it is not well formed"] : [];
}

addEventListener("load", () => {
  for (const frame of document.querySelectorAll("iframe")) {
    const name = frame.getAttribute("src");
    const faults = name.endsWith(".svg") ? checkPlot(frame) : check(frame);
    document.querySelector("pre").append(`${faults.length ? "FAULT" : "PASS"} ${name} ${faults}\n`);
  }
});
