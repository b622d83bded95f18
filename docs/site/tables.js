// If a table is wider than the screen, say so, and keep its row labels in view while it scrolls.

function fitTable(wrapper) {
  const overflows = wrapper.scrollWidth > wrapper.clientWidth + 1;
  wrapper.classList.toggle("overflows", overflows);
  for (const row of wrapper.querySelectorAll("tr")) {
    let left = 0;
    for (const cell of row.querySelectorAll(".row-label")) {
      const width = cell.getBoundingClientRect().width;
      // Labels that filled the screen would hide the numbers.
      cell.classList.toggle("pinned", overflows && left + width < 0.7 * wrapper.clientWidth);
      cell.style.left = `${left}px`;
      left += width;
    }
  }
}

addEventListener("DOMContentLoaded", () => {
  for (const wrapper of document.querySelectorAll(".table-wrapper")) {
    new ResizeObserver(() => fitTable(wrapper)).observe(wrapper);
  }
});
