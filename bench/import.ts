/** Imports Logo drawings of several kinds, and prints their size, their deviation and the time taken. */
import { runForeign, turtleOf } from '../src/formats/import/import.js';
import { withCommas } from '../src/support/text.js';

const SNOWFLAKE = `to side :depth
  if :depth = 0 [fd 1 stop]
  side :depth-1 lt 60 side :depth-1 rt 120 side :depth-1 lt 60 side :depth-1
end
repeat 3 [side 8 rt 120]`;
const TREE = `to tree :depth :length
  if :depth = 0 [stop]
  fd :length lt 25 tree :depth-1 :length*0.7 rt 50 tree :depth-1 :length*0.7 lt 25 bk :length
end
tree 8 100`;

const DRAWINGS: Record<string, string> = {
  Square: 'repeat 4 [fd 100 rt 90]',
  Heptagon: 'repeat 7 [fd 100 rt 360/7]',
  'Rosette of 36 squares': 'repeat 36 [repeat 4 [fd 100 rt 90] rt 10]',
  'Rosette of 7 circles': 'repeat 7 [repeat 36 [fd 10 rt 10] rt 360/7]',
  'Tree, 8 levels': TREE,
  'Koch snowflake, 8 levels': SNOWFLAKE,
  'Spiral that turns by 89.7°': 'repeat 100000 [fd repcount/100 rt 89.7]',
  'Scattered strokes in random colours':
    'repeat 100000 [setpc (list random 100 random 100 random 100) pu setxy random 500 random 500 pd fd 3.3 rt 7.7]',
};

console.log('| Drawing | Lines | Nodes | Deviation | CPU seconds |\n|---|--:|--:|--:|--:|');
for (const [name, text] of Object.entries(DRAWINGS)) {
  const before = process.cpuUsage();
  const drawing = await runForeign({ text, file: name }, 'logo', { language: 'logo' });
  const { turtle, deviation } = turtleOf(drawing, name);
  const { user, system } = process.cpuUsage(before);
  const counts = [drawing.lines.count, turtle.program.length].map(withCommas);
  const cells = [name, ...counts, `${Number((100 * deviation).toFixed(2))}%`, ((user + system) / 1e6).toFixed(1)];
  console.log(`| ${cells.join(' | ')} |`);
}
