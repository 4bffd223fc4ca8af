// The measured process. It sends its address, and then its resident memory whenever it is asked.

import { loadModel } from '@millrace/ml';
import { serveModel } from '@millrace/ui';

const [path, count] = process.argv.slice(2);
const items = Array.from({ length: Number(count) }, (_, item) => ({
  item,
  title: `Generated title ${item}`,
  genres: `Genre ${item % 19}|Genre ${item % 7}`,
}));
const { url, close } = await serveModel(await loadModel(path), { items, port: 0 });
process.on('message', () => process.send?.(process.memoryUsage.rss()));
process.on('disconnect', close);
process.send?.(url);
