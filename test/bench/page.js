import { COLUMNS, describeAdapter, runSuites } from './report.js';
import { SUITES } from './suites.js';

const [select, button, status, table] = ['select', 'main button', '#status', 'table'].map((name) =>
  document.querySelector(name),
);

function addRow(section, tag, cells) {
  section
    .insertRow()
    .append(...cells.map((textContent) => Object.assign(document.createElement(tag), { textContent })));
}

select.append(...Object.keys(SUITES).map((name) => new Option(name)));
addRow(table.tHead, 'th', COLUMNS);

button.onclick = async () => {
  button.disabled = true;
  table.hidden = false;
  table.tBodies[0].replaceChildren();
  status.textContent = 'Running…';
  try {
    for await (const cells of runSuites(select.value)) addRow(table.tBodies[0], 'td', cells);
    status.textContent = await describeAdapter();
  } catch (error) {
    status.textContent = error.message;
  }
  button.disabled = false;
};
