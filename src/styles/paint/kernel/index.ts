export * from './colours';
export { errorIn, setPixel } from './memory';
export { cover, erase, keep, mark, measure, paint, sketch, uncover } from './pixels';
