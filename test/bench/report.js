import { median, quantile } from './measure.js';
import { SUITES } from './suites.js';

const figure = (value) =>
  Math.abs(value) >= 100 ? Math.round(value).toLocaleString('en') : String(Number(value.toPrecision(3)));

function summary(samples, unit) {
  const spread = samples.length > 1 ? ` (${figure(quantile(samples, 0.25))}–${figure(quantile(samples, 0.75))})` : '';
  const middle = median(samples);
  return `${figure(middle)} ${middle === 1 && unit === 'frames' ? 'frame' : unit}${spread}`;
}

export const COLUMNS = ['Workload', 'Ours', 'Peer', 'Ratio', 'Target'];

function toCells({ name, ours, peerName, peer, target, unit }) {
  const score = median(ours) / (peer ? median(peer) : 1);
  const verdict = target === undefined ? '' : `≤ ${target}, ${score <= target ? 'met' : 'MISSED'}`;
  return [
    name,
    summary(ours, unit),
    peer ? `${peerName}: ${summary(peer, unit)}` : '',
    peer ? figure(score) : '',
    verdict,
  ];
}

export async function describeAdapter() {
  const info = (await navigator.gpu?.requestAdapter())?.info;
  const name = info
    ? [info.vendor, info.architecture, info.description].filter(Boolean).join(' ') || 'unnamed'
    : 'none';
  return `WebGPU adapter: ${name}. ${navigator.hardwareConcurrency} cores. Medians, with the quartiles in brackets.`;
}

/** Yields each row's cells as it is measured. */
export async function* runSuites(only = '') {
  for (const name of Object.keys(SUITES).filter((one) => one.includes(only))) {
    // A fresh page for each suite, so that none inherits another's memory or compiled code.
    const frame = Object.assign(document.createElement('iframe'), {
      src: 'arena.html',
      width: 1280,
      height: 720,
      title: name,
    });
    frame.style.border = 0;
    await new Promise((resolve) => (document.querySelector('#arena').appendChild(frame).onload = resolve));
    for await (const row of await frame.contentWindow.startSuite(name)) yield toCells(row);
    frame.remove();
  }
}

export async function printReport(only, print) {
  const printRow = (cells) => print(`| ${cells.join(' | ')} |`);
  await print(`${await describeAdapter()}\n`);
  await printRow(COLUMNS);
  await printRow(COLUMNS.map(() => '---'));
  for await (const cells of runSuites(only)) await printRow(cells);
}
