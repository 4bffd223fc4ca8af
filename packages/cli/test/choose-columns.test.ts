import { expect, test } from 'vitest';
import { chooseColumns } from '../dist/train/choose-columns.js';

function choose(header, flags = {}) {
  const columns = header.split(',').map((name) => ({ name, type: 'int' }));
  const { user, item, rating } = chooseColumns(columns, flags);
  return [user, item, rating].map((choice) => choice?.column.name ?? '').join();
}

test.each([
  ['timestamp,rating,movieId,userId', 'userId,movieId,rating'],
  ['User-ID,ISBN,Book-Rating', 'User-ID,ISBN,Book-Rating'],
  ['review_id,user_name,user_id,business_id,stars', 'user_id,business_id,stars'],
  ['overall,reviewerID,asin', 'reviewerID,asin,overall'],
  ['_c0,_c1,_c2,_c3', '_c0,_c1,_c2'],
  ['_c0,_c1', '_c0,_c1,'],
  ['_c0,wer,was,note', 'wer,was,note'],
  ['id,wer,was,note', 'wer,was,note'],
  ['user,item,weight', 'user,item,weight'],
  ['user,item,timestamp', 'user,item,'],
  ['user,item,order_id', 'user,item,'],
  ['user,item,age,price', 'user,item,'],
])('%s gives %s', (header, chosen) => expect(choose(header)).toBe(chosen));

test('flags come first, by name or position', () => {
  expect(choose('user,item,rating,shop', { itemCol: '4', ratingCol: 'none' })).toBe('user,shop,');
  expect(choose('user,item', { userCol: 'ITEM' })).toBe('item,user,');
  expect(() => choose('a,b', { userCol: 'a', itemCol: '1' })).toThrow('two roles');
  expect(() => choose('user,item', { userCol: 'usr' })).toThrow('Did you mean `user`');
  expect(() => choose('user')).toThrow('Found no item column');
});
