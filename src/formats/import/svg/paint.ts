/** SVG's fills and strokes as single colours. */
import { rgb } from 'culori';
import { unpackRgb } from '../../../turtle/colour.js';
import { isElement, type XmlElement } from '../../xml.js';
import { BLACK, colourOf } from '../recording-pen.js';
import type { Style, SvgDocument } from './document.js';

export interface Paint {
  /** 0xRRGGBB. */
  colour: number;
  /** From 0 to 1. */
  opacity: number;
  /** What it really is, if it is more than a colour. */
  standsFor?: 'gradients' | 'patterns';
}

const PATTERN_GREY = 0x808080;
/** A gradient may take its stops from another, and that from a third. */
const LONGEST_CHAIN = 10;

export function opacityOf(text: string = '1'): number {
  const opacity = parseFloat(text) / (text.endsWith('%') ? 100 : 1);
  return Number.isNaN(opacity) ? 1 : Math.min(1, Math.max(0, opacity));
}

/** Any CSS colour. `undefined` is for `none`, and for what is not a colour. */
export function plainPaint(text: string, style: Style): Paint | undefined {
  // An editor may add the same colour in a printer's profile.
  const written = text
    .toLowerCase()
    .replace(/ icc-color\(.*/, '')
    .trim();
  if (written === 'currentcolor') return plainPaint(style.color ?? '', {}) ?? { colour: BLACK, opacity: 1 };
  const colour = parseCssColour(written);
  return colour && { colour: colourOf([colour.r || 0, colour.g || 0, colour.b || 0], 1), opacity: colour.alpha ?? 1 };
}

function parseCssColour(text: string): ReturnType<typeof rgb> {
  try {
    return rgb(text);
  } catch {
    // The library throws for some malformed colours, and gives nothing for the others.
    return undefined;
  }
}

export function paintOf(text: string, style: Style, document: SvgDocument): Paint | undefined {
  if (!text.startsWith('url(')) return plainPaint(text, style);
  const server = document.find(text);
  if (!server) return plainPaint(text.slice(text.indexOf(')') + 1), style);
  const stops = stopsOf(server, document).flatMap(
    (stop) => plainPaint(document.styleOf(stop, style)['stop-color'] ?? 'black', style) ?? [],
  );
  if (stops.length === 0) return { colour: PATTERN_GREY, opacity: 1, standsFor: 'patterns' };
  const mean = (channel: number): number =>
    stops.reduce((sum, { colour }) => sum + unpackRgb(colour)[channel], 0) / stops.length;
  // Inkscape saves a swatch as a gradient of one stop.
  return { colour: colourOf([0, 1, 2].map(mean)), opacity: 1, standsFor: stops.length > 1 ? 'gradients' : undefined };
}

function stopsOf(server: XmlElement, document: SvgDocument): XmlElement[] {
  let gradient: XmlElement | undefined = server;
  for (let left = LONGEST_CHAIN; gradient && left > 0; left--) {
    const stops = gradient.children.filter(isElement).filter((child) => document.nameOf(child) === 'stop');
    if (stops.length > 0) return stops;
    gradient = document.find(document.hrefOf(gradient));
  }
  return [];
}
