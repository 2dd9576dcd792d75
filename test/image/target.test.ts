import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { crc32, deflateSync } from 'node:zlib';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { decodeTarget, readTarget } from '../../src/formats/read-target.js';
import { scratchFolder } from '../support/cli.js';

const [RED, GREEN, BLUE, WHITE] = [
  [200, 40, 40],
  [50, 150, 70],
  [50, 70, 160],
  [255, 255, 255],
];
const FLAG = `<svg xmlns="http://www.w3.org/2000/svg" width="64" height="32">
  <rect width="64" height="32" fill="#fff"/><rect width="32" height="16" fill="rgb(${RED})"/>
  <rect x="32" width="32" height="16" fill="rgb(${GREEN})"/><rect y="16" width="32" height="16" fill="rgb(${BLUE})"/></svg>`;
const flag = () => sharp(Buffer.from(FLAG)).removeAlpha();

/** The colours in the middle of each quarter. */
async function quarters(bytes, options = {}) {
  const { data } = await (await decodeTarget(bytes, 'image', options)).atShape(20, 20);
  return [105, 115, 305, 315].map((pixel) => [...data.subarray(4 * pixel, 4 * pixel + 3)]);
}

function expectNear(found, wanted, tolerance) {
  const gaps = found.flat().map((level, at) => Math.abs(level - wanted.flat()[at]));
  expect(Math.max(...gaps), JSON.stringify(found)).toBeLessThanOrEqual(tolerance);
}

/** A PNG of kinds that sharp does not write. */
function rawPng(width, height, depth, colourType, rows) {
  const chunk = (type, data) => {
    const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
    bytes.writeUInt32BE(data.length);
    bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
    return bytes;
  };
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, depth, colourType, 0, 0, 0]);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  const pixels = deflateSync(Buffer.concat(rows.map((row) => Buffer.concat([Buffer.of(0), Buffer.from(row)]))));
  const signature = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');
  return Buffer.concat([signature, chunk('IHDR', header), chunk('IDAT', pixels), chunk('IEND', Buffer.alloc(0))]);
}

describe('reads the same picture from', () => {
  test.each([
    ['PNG', () => flag().png(), 1],
    ['16-bit PNG', () => flag().toColourspace('rgb16').png(), 1],
    ['PNG with a palette', () => flag().png({ palette: true, colours: 4 }), 4],
    ['interlaced PNG', () => flag().png({ progressive: true }), 1],
    ['JPEG', () => flag().jpeg({ quality: 95 }), 8],
    // Inks cannot reach every colour of a screen.
    ['CMYK JPEG', () => flag().withIccProfile('cmyk').toColourspace('cmyk').jpeg({ quality: 95 }), 40],
    ['JPEG with a wide-gamut profile', () => flag().withIccProfile('p3').jpeg({ quality: 95 }), 8],
    ['WebP', () => flag().webp({ lossless: true }), 4],
    ['GIF', () => flag().gif(), 4],
    ['TIFF', () => flag().tiff({ compression: 'lzw' }), 1],
    ['AVIF', () => flag().avif({ quality: 90, effort: 0 }), 8],
    ['SVG', () => ({ toBuffer: () => Buffer.from(FLAG) }), 1],
  ])('%s', async (_, encode, tolerance) => {
    expectNear(await quarters(await encode().toBuffer()), [RED, GREEN, BLUE, WHITE], tolerance);
  });

  test.each([
    [3, 180],
    [6, 270],
    [8, 90],
  ])('a photo with EXIF orientation %i', async (orientation, turn) => {
    const stored = await flag().rotate(turn).png().toBuffer();
    const jpeg = await sharp(stored).withMetadata({ orientation }).jpeg({ quality: 95 }).toBuffer();
    expectNear(await quarters(jpeg), [RED, GREEN, BLUE, WHITE], 8);
    expect(await (await decodeTarget(jpeg, 'photo')).atSize(32)).toMatchObject({ width: 32, height: 16 });
  });
});

test.each([1, 2, 4, 8, 16])('reads grey of depth %i', async (depth) => {
  const row = [...Array(2 * depth).fill(0), ...Array(2 * depth).fill(255)];
  const found = await quarters(rawPng(32, 2, depth, 0, [row, row]));
  expectNear(found.slice(0, 2), [[0, 0, 0], WHITE], 1);
});

test('lays transparency on the background, also for grey with alpha', async () => {
  const row = [...Array(16).fill([60, 255]), ...Array(16).fill([0, 0])].flat();
  const png = rawPng(32, 2, 8, 4, [row, row]);
  expectNear((await quarters(png)).slice(0, 2), [[60, 60, 60], WHITE], 1);
  expectNear((await quarters(png, { background: '#c82828' })).slice(0, 2), [[60, 60, 60], RED], 1);
});

test('lays white ink on black, where it shows', async () => {
  const row = [...Array(16).fill([255, 255]), ...Array(16).fill([0, 0])].flat();
  expectNear((await quarters(rawPng(32, 2, 8, 4, [row, row]))).slice(0, 2), [WHITE, [0, 0, 0]], 1);
});

test.each([
  [1, 1, 100, 100],
  [2000, 100, 100, 5],
  [8200, 6100, 100, 74],
])('keeps the proportions of %i by %i', async (columns, rows, width, height) => {
  const png = rawPng(columns, rows, 1, 0, Array(rows).fill(Buffer.alloc(Math.ceil(columns / 8), 255)));
  const pixels = await (await decodeTarget(png, 'image')).atSize(100);
  expect([pixels.width, pixels.height, pixels.data.length]).toEqual([width, height, 4 * width * height]);
});

test('goes by content, on a path with spaces and accents', async () => {
  const path = join(scratchFolder(), 'été à Tōkyō.png');
  writeFileSync(path, await flag().jpeg().toBuffer());
  expect(await readTarget(path)).toMatchObject({ width: 64, height: 32 });
});

describe('says what is wrong with', () => {
  const half = async (image) => {
    const bytes = await image.toBuffer();
    return bytes.subarray(0, Math.floor(0.7 * bytes.length));
  };
  test.each([
    ['an empty file', () => '', 'is empty'],
    ['a truncated PNG', () => half(flag().resize(400).png()), 'truncated or damaged PNG'],
    ['a truncated JPEG', () => half(flag().resize(400).jpeg()), 'truncated or damaged JPEG'],
    ['a HEIC photo', () => '\0\0\0\x18ftypheic\0\0\0\0mif1heic', 'export it as JPEG'],
    ['a program', () => '(REPEAT_5 (FWD_10))', 'is a turtle program, where an image was expected'],
    ['too many pixels', () => rawPng(20_000, 20_000, 1, 0, [[0]]), 'the limit on pixels'],
  ])('%s', async (_, make, message) => {
    await expect(quarters(Buffer.from(await make()))).rejects.toThrow(message);
  });
});
