export const cell = (text = '') => text.replaceAll('|', '\\|');

export function code(text) {
  if (!text) return '';
  return text.includes('`') ? `\`\` ${cell(text)} \`\`` : `\`${cell(text)}\``;
}

/** Columns that are empty throughout are left out, and so is a table with no rows. */
export function table(headings, rows) {
  if (!rows.length) return '';
  const isUsed = (_, column) => rows.some((row) => row[column]);
  const lines = [headings, headings.map(() => '---'), ...rows].map((row) => `| ${row.filter(isUsed).join(' | ')} |`);
  return `${lines.join('\n')}\n\n`;
}
