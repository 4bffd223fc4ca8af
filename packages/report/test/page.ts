import { Report } from '@millrace/report';
import { parseHTML } from 'linkedom';
import { expect } from 'vitest';

/** The page of a report with one block, and the texts of the elements that a selector finds in it. */
export async function pageWith(add) {
  const report = new Report('Test');
  await add(report);
  const { document } = parseHTML(await report.toHtml());
  const find = (selector) => [...document.querySelectorAll(selector)];
  const texts = (selector) => find(selector).map((element) => element.textContent);
  const attributes = (selector, name) => find(selector).map((element) => element.getAttribute(name));
  const numbers = (selector, name) => attributes(selector, name).map(Number);
  return { texts, attributes, numbers, tooltips: texts('.wide title'), caption: texts('.caption').join() };
}

export function failure(code, message) {
  return { name: 'MillraceError', code, message: expect.stringMatching(message) };
}
