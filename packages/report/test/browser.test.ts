import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, findChromium, launchBrowser, openPage } from '@millrace/services/browser';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { gallery, MARKUP } from './gallery.js';

/** Runs in the page. Lists the texts of the visible charts that are small, clipped or under one another. */
function illegibleTexts() {
  const faults = [];
  for (const svg of document.querySelectorAll('svg')) {
    const frame = svg.getBoundingClientRect();
    if (frame.width === 0) continue;
    const scale = frame.width / svg.viewBox.baseVal.width;
    const texts = [...svg.querySelectorAll('text')].map((text) => ({ text, box: text.getBoundingClientRect() }));
    for (const [at, { text, box }] of texts.entries()) {
      const overlaps = ({ box: other }) =>
        Math.min(box.right, other.right) - Math.max(box.left, other.left) > 1 &&
        Math.min(box.bottom, other.bottom) - Math.max(box.top, other.top) > 3;
      const beyond = Math.max(
        frame.left - box.left,
        box.right - frame.right,
        frame.top - box.top,
        box.bottom - frame.bottom,
      );
      if (Number.parseFloat(getComputedStyle(text).fontSize) * scale < 11.9) faults.push(`small: ${text.textContent}`);
      if (beyond > 1) faults.push(`clipped: ${text.textContent}`);
      if (texts.slice(at + 1).some(overlaps)) faults.push(`overlaps: ${text.textContent}`);
    }
  }
  return faults;
}

/** WCAG's ratio between two colours, each written `rgb(r, g, b)`. */
function contrast(...colours) {
  const [darker, lighter] = colours
    .map((colour) => {
      const [r, g, b] = colour.match(/\d+/g).map((byte) => ((byte / 255 + 0.055) / 1.055) ** 2.4);
      return 0.2126 * r + 0.7152 * g + 0.0722 * b;
    })
    .sort((a, b) => a - b);
  return (lighter + 0.05) / (darker + 0.05);
}

describe.skipIf(findChromium() === undefined)('a report in Chromium', () => {
  let browser: Browser;
  let folder: string;
  const open = (options) => openPage(browser, pathToFileURL(join(folder, 'report.html')), options);

  beforeAll(async () => {
    folder = await mkdtemp(join(tmpdir(), 'millrace-report-'));
    await (await gallery()).save(join(folder, 'report.html'));
    browser = await launchBrowser();
  });
  afterAll(async () => {
    await browser?.close();
    await rm(folder, { recursive: true });
  });

  test('opens with no error and no request, and markup stays text', async () => {
    const { page, errors, requests } = await open();
    expect(await page.title()).toBe(MARKUP);
    for (const place of [
      'h1',
      'nav a',
      'h2',
      'aside p',
      'code',
      'dt',
      'figcaption',
      'td',
      '.legend span',
      'svg text',
    ]) {
      expect(await page.locator(place).allTextContents(), place).toContain(MARKUP);
    }
    expect(await page.locator('svg title').allTextContents()).toContain(`${MARKUP}, ${MARKUP}: 3.159`);
    expect(await page.locator('.links a').getAttribute('href')).toBe('other.html?a="b"');
    expect(await page.locator('img').count()).toBe(0);
    expect({ errors, requests }).toEqual({ errors: [], requests: [] });
  });

  test.each([375, 1280])('at %i px, each chart shows once, with legible text, and nothing overflows', async (width) => {
    const { page } = await open({ viewport: { width, height: 800 } });
    expect(await page.locator('svg:visible').count()).toBe(13);
    expect(await page.evaluate(illegibleTexts)).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  });

  test.each(['light', 'dark'])('follows the %s theme, with enough contrast', async (colorScheme) => {
    const { page } = await open({ colorScheme });
    const paper = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    expect(contrast(paper, 'rgb(0, 0, 0)') < 2).toBe(colorScheme === 'dark');
    const inks = await page
      .locator('figure:not(:has(.ramp)) :is(text, rect)')
      .evaluateAll((marks) => [...new Set(marks.map((mark) => getComputedStyle(mark).fill))]);
    expect(inks.length).toBeGreaterThan(5);
    expect(inks.filter((ink) => contrast(ink, paper) < 4.3)).toEqual([]);
  });

  test('a look-up shows the rows of the chosen key', async () => {
    const { page } = await open();
    const shown = () => page.locator('.lookup td.number:visible').allTextContents();
    expect(await shown()).toEqual(['0.013', '0.117', '1.053']);
    await page.getByLabel('Engine', { exact: false }).first().selectOption('Second');
    expect(await shown()).toEqual(['0.026', '0.234', '2.106']);
  });
});
