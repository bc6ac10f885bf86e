// Random numbers that follow the seed, so that every play of a page is the same.

let state = settings.seed | 0;

/** A Weyl sequence through MurmurHash3's finaliser: 32 well-mixed bits a call. */
function nextBits() {
  state = (state + 0x9e3779b9) | 0;
  let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

/** @param {number} length */
function hexDigits(length) {
  return Array.from({ length }, () => (nextBits() % 16).toString(16)).join("");
}

Math.random = () => nextBits() / 2 ** 32;

crypto.randomUUID = () =>
  `${hexDigits(8)}-${hexDigits(4)}-4${hexDigits(3)}-a${hexDigits(3)}-${hexDigits(12)}`;

crypto.getRandomValues = (array) => {
  const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
  bytes.set(bytes.map(nextBits));
  return array;
};
