import { createHash } from 'node:crypto';
import { Html, html } from './html.js';
import { STYLE } from './style.js';

/** The page's only script. It shows the chosen entry of a look-up, and holds no data. */
const SCRIPT = `for (const lookup of document.querySelectorAll('.lookup')) {
  const select = lookup.querySelector('select');
  const show = () => lookup.querySelectorAll('.entry').forEach((entry, at) => { entry.hidden = at !== select.selectedIndex; });
  select.addEventListener('change', show);
  addEventListener('pageshow', show);
}`;

const SCRIPT_HASH = createHash('sha256').update(SCRIPT).digest('base64');
const POLICY = `default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${SCRIPT_HASH}'`;
const FEWEST_SECTIONS_FOR_CONTENTS = 3;

export interface Page {
  readonly title: string;
  readonly subtitle: string | undefined;
  readonly sections: readonly string[];
  readonly blocks: readonly Html[];
}

export function sectionId(position: number): string {
  return `section-${position + 1}`;
}

function contents(sections: readonly string[]): Html {
  const entries = sections.map((name, at) => html`<li><a href="#${sectionId(at)}">${name}</a></li>`);
  return html`<nav aria-label="Contents"><ol>${entries}</ol></nav>`;
}

export function renderPage({ title, subtitle, sections, blocks }: Page): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,">
<title>${title}</title>
<style>${new Html(STYLE)}</style>
</head>
<body>
<header><h1>${title}</h1>${subtitle && html`<p>${subtitle}</p>`}</header>
${sections.length >= FEWEST_SECTIONS_FOR_CONTENTS && contents(sections)}
<main>
${blocks.map((block) => html`${block}\n`)}</main>
<script>${new Html(SCRIPT)}</script>
</body>
</html>
`.source;
}
