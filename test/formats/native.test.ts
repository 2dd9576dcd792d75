import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { decodeTurtle } from '../../src/formats/read.js';
import { printTurtleXml } from '../../src/formats/turtle-xml.js';
import { parseProgram } from '../../src/language/parse.js';
import { printIndented } from '../../src/language/print.js';
import { isLegal } from '../../src/language/program.js';
import { InputError } from '../../src/support/errors.js';
import { plainCanvas } from '../../src/turtle/canvas.js';
import { scratchFolder } from '../support/cli.js';
import { anyProgram } from '../support/programs.js';

const CODE = '(REPEAT_5\n  (FWD_100)\n  (RIGHT_90))';
const program = parseProgram(CODE);
const read = (content, file = 'a.turtle') => decodeTurtle(Buffer.from(content), file);
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const wrapped = (code) => `<turtle><code><![CDATA[${code}]]></code></turtle>`;

describe('reads the same program from', () => {
  test.each([
    ['a byte-order mark', `\ufeff${CODE}`],
    ['UTF-16', utf16(CODE)],
    ['big-endian UTF-16', utf16(CODE).swap16()],
    ['UTF-16 with no mark', Buffer.from(CODE, 'utf16le')],
    ['CRLF', CODE.replaceAll('\n', '\r\n')],
    ['CR', CODE.replaceAll('\n', '\r')],
    ['no-break spaces in Windows-1252', Buffer.from(CODE.replaceAll(' ', '\u00a0'), 'latin1')],
    ['XML', wrapped(CODE)],
    ['XML in UTF-16', utf16(`<?xml version="1.0" encoding="UTF-16"?>${wrapped(CODE)}`)],
    ['indented XML', `\n<?xml version="1.0"?>\n<turtle>\n  <code>\n    <![CDATA[${CODE}]]>\n  </code>\n</turtle>\n`],
    ['XML with a namespace', `<t:turtle xmlns:t="urn:t"><t:code>${CODE}</t:code></t:turtle>`],
    ['escaped code', `<turtle><code>${CODE.replaceAll('(', '&#40;')}</code></turtle>`],
  ])('%s, whatever the suffix', async (_, content) => {
    for (const file of ['a.txt', 'a.turtle']) expect((await read(content, file)).program).toEqual(program);
  });
});

test('reads a name in the declared encoding', async () => {
  const xml = `<?xml version="1.0" encoding="ISO-8859-2"?><turtle><name>\xa3\xf3d\xbc</name><code>${CODE}</code></turtle>`;
  expect((await read(Buffer.from(xml, 'latin1'))).name).toBe('Łódź');
});

describe('names the cause for', () => {
  const bomb = Array.from({ length: 12 }, (_, at) => `<!ENTITY e${at + 1} "${`&e${at};`.repeat(10)}">`).join('');
  test.each([
    ['an empty file', '', 'is empty'],
    ['rich text', '{\\rtf1\\ansi (FWD_5)}', 'Make Plain Text'],
    ['RDF', '@prefix ex: <http://example.org/> .\nex:a ex:b ex:c .', 'RDF Turtle'],
    ['XML with no code', '<turtle/>', 'no <code> element'],
    ['XML that is cut short', wrapped(CODE).slice(0, -5), 'the XML is damaged'],
    ['a mistake within XML', `<turtle>\n<code>(FWD_7)</code></turtle>`, 'a.turtle:2:8: FWD_7'],
    ['an entity bomb', `<!DOCTYPE t [<!ENTITY e0 "x">${bomb}]><t><code>&e12;</code></t>`, 'never expanded'],
    ['ten nested REPEAT_100', `${'(REPEAT_100 '.repeat(10)}(FWD_1)${')'.repeat(10)}`, 'the limit on steps'],
    ['a newer version', `<t><evoturtle formatVersion="2"/><code>${CODE}</code></t>`, 'newer evoturtle'],
  ])('%s', async (_, content, message) => {
    await expect(read(content)).rejects.toThrow(InputError);
    await expect(read(content)).rejects.toThrow(message);
  });

  test('an image', async () => {
    const image = sharp({ create: { width: 2, height: 2, channels: 3, background: 'red' } });
    await expect(read(await image.png().toBuffer())).rejects.toThrow('is an image (PNG), where a program was expected');
  });
});

test('never reads an external entity', async () => {
  const outside = join(scratchFolder(), 'outside.txt');
  writeFileSync(outside, CODE);
  const xml = `<!DOCTYPE t [<!ENTITY x SYSTEM "file://${outside}">]><t><code>&x;</code></t>`;
  await expect(read(xml)).rejects.toThrow('never expanded');
});

test('a turtle survives a round trip on one line, whatever its name', async () => {
  const text = fc.oneof(fc.string({ unit: 'grapheme' }), fc.constant('<b>&amp; ]]> "\'\n\t'));
  await fc.assert(
    fc.asyncProperty(anyProgram, text, text, async (program, name, author) => {
      const score = { mismatch: 0.25, psnr: 20.5 };
      const turtle = { program, id: 'a1', name, author, parents: ['b', 'c'], canvas: plainCanvas(90), score };
      const xml = printTurtleXml(turtle);
      expect(xml.trimEnd()).not.toContain('\n');
      expect(await read(xml)).toEqual(turtle);
    }),
  );
});

test('another program’s elements are kept through a round trip', async () => {
  const xml = `<zoo kind="a &amp; b"><pet><age unit="d">7</age><code lang="ea">${CODE}</code><!-- hi --></pet></zoo>`;
  const again = printTurtleXml(await read(printTurtleXml(await read(xml))));
  for (const part of ['<zoo kind="a &amp; b">', '<age unit="d">7</age>', '<code lang="ea">', '<!-- hi -->']) {
    expect(again).toContain(part);
  }
});

test('a stored .turtle of version 1 opens whole', async () => {
  const stored = readFileSync('test/fixtures/turtle-1.turtle');
  const turtle = await read(stored);
  expect(turtle).toMatchObject({ program, name: 'Box & <lid>', parents: ['0a', '0b'], score: { psnr: 31.5 } });
  expect(turtle.canvas).toMatchObject({ width: 200, background: '#fffff0', frame: { x: 10, height: 180 } });
});

test('damaged files meet only our own errors', async () => {
  const edit = fc.tuple(fc.nat(), fc.nat(6), fc.oneof(fc.uint8Array({ maxLength: 3 }), fc.constantFrom(...'()<>&"\0')));
  await fc.assert(
    fc.asyncProperty(anyProgram, fc.boolean(), fc.array(edit, { maxLength: 4 }), async (program, isXml, edits) => {
      const text = isXml ? printTurtleXml({ program, name: 'n', canvas: plainCanvas() }) : printIndented(program);
      let bytes = Buffer.from(text);
      for (const [place, cut, insert] of edits) {
        const at = place % (bytes.length + 1);
        bytes = Buffer.concat([bytes.subarray(0, at), Buffer.from(insert), bytes.subarray(at + cut)]);
      }
      const outcome = await read(bytes).catch((error) => error);
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
      else expect(isLegal(outcome.program)).toBe(true);
    }),
    { numRuns: 1500 },
  );
});
