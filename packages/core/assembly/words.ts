export function wordAt(words: usize, at: i32): i32 {
  return load<i32>(words + ((<usize>at) << 2));
}

export function setWord(words: usize, at: i32, word: i32): void {
  store<i32>(words + ((<usize>at) << 2), word);
}

export function byteAt(at: usize): i32 {
  return <i32>load<u8>(at);
}

export function bitAt(bits: usize, at: i32): i32 {
  return (<i32>load<u8>(bits + (at >>> 3)) >> (at & 7)) & 1;
}
