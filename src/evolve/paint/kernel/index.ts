export { cover, errorIn, keep, mark, measure, paint, setPixel, uncover, unpaint } from './pixels';
export * from './colours';
