import { createSession } from '@millrace/core';
import { Report } from '@millrace/report';

export const MARKUP = `</script></title><img src=x onerror="document.title='run'"> &amp; <!--`;

/** Every kind of block, over generated rows, with markup wherever text can go. */
export async function gallery() {
  const session = createSession();
  const draws = session.range(20_000).selectExpr('id', 'randn(1) AS normal', 'exp(randn(2) * 2) AS skewed');
  const times = ['Load a CSV file', 'Mean by movie', MARKUP].flatMap((query, q) =>
    ['First', 'Second', MARKUP].map((engine, e) => ({ query, engine, seconds: 0.013 * 9 ** q * (e + 1) })),
  );
  const scores = [5, 10, 20, 50].flatMap((rank) =>
    [0.01, 0.05, 0.1, 0.2].map((regParam) => ({ rank, regParam, rmse: 0.9 + Math.abs(regParam - 0.1) + rank / 900 })),
  );
  const titles = [
    {
      title: 'The Lord of the Rings: The Fellowship of the Ring, in the very long extended edition',
      gross: 2787965087,
    },
    { title: '千と千尋の神隠し', gross: 274925095 },
    { title: 'WWW MMM', gross: -91e7 },
  ];
  const stars = [1, 2, 3, 4, 5].map((rating) => ({ rating, share: rating / 15 }));
  const days = ['2020-01-15', '2020-03-01', '2020-11-30'].map((day, at) => ({ day, rows: 12_000 * at }));
  const words = draws.selectExpr("concat(substr('wimble', 1 + id % 3), floor(skewed * 3)) AS word");

  const report = new Report(MARKUP, { subtitle: MARKUP });
  report.heading(MARKUP).text(MARKUP).note(MARKUP, { title: MARKUP }).code(MARKUP).subheading(MARKUP);
  report.links([{ label: MARKUP, href: 'other.html?a="b"', note: MARKUP }]);
  report.keyFigures([
    { label: MARKUP, value: 25_000_095, note: MARKUP },
    { label: 'RMSE', value: 0.91483 },
    { label: 'Share', value: 0.287, format: 'percent' },
  ]);
  report.heading('Tables');
  await report.table(titles, { title: MARKUP, caption: MARKUP });
  await report.lookup(times, { key: { column: 'engine', label: 'Engine' } });
  report.heading('Charts');
  const seconds = { column: 'seconds', label: MARKUP, log: true };
  await report.bar(times, { title: 'Grouped', category: 'query', series: 'engine', value: seconds });
  await report.bar(titles, { title: 'Long names', category: 'title', value: { column: 'gross', format: 'compact' } });
  await report.bar(stars, { category: 'rating', value: { column: 'share', format: 'percent' }, vertical: true });
  await report.bar(scores, { category: 'rank', series: 'regParam', value: 'rmse', vertical: true });
  await report.histogram(draws, { x: 'normal' });
  await report.histogram(draws, { x: { column: 'skewed', log: true }, y: { log: true } });
  await report.line(scores, { x: { column: 'regParam', log: true }, y: 'rmse', series: 'rank' });
  await report.line(days, { x: 'day', y: 'rows' });
  await report.scatter(draws, { x: 'normal', y: { column: 'skewed', log: true } });
  await report.heatmap(scores, { x: 'regParam', y: 'rank', value: 'rmse', outline: 'lowest' });
  await report.heatmap(times, { x: 'engine', y: 'query', value: seconds });
  await report.wordCloud(words, { word: 'word' });
  await report.wordCloud(session.createDataFrame(times), { word: 'query', weight: 'seconds' });
  await session.stop();
  return report;
}
