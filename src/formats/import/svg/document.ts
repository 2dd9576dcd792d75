/** An SVG document's elements by id, and the CSS cascade over them. */
import { compile, type Options } from 'css-select';
import { type CssNode, generate, type List, parse, walk } from 'css-tree';
import { isElement, textOf, type XmlElement } from '../../xml.js';

/** Properties and their values, as text. */
export type Style = Partial<Record<string, string>>;

interface Declaration {
  property: string;
  value: string;
  isImportant: boolean;
}

interface Rule {
  matches: (element: XmlElement) => boolean;
  /** Specificity, and then the order in the file. */
  rank: number;
  declarations: Declaration[];
}

/** Of the properties that we read, those that pass from parent to child. Custom properties do too. */
const INHERITED = new Set(
  `color fill fill-opacity stroke stroke-width stroke-opacity stroke-dasharray stroke-linecap stroke-linejoin visibility
   marker marker-start marker-mid marker-end`.split(/\s+/),
);
const NOT_INHERITED = 'display opacity transform transform-origin clip-path mask filter vector-effect stop-color';
const ATTRIBUTES = new Set([...INHERITED, ...NOT_INHERITED.split(' ')]);
/** Each level of specificity outweighs any count in the levels below it, and the order in the file is lowest. */
const RANK_OF: Partial<Record<CssNode['type'], number>> = {
  IdSelector: 1e12,
  ClassSelector: 1e9,
  AttributeSelector: 1e9,
  PseudoClassSelector: 1e9,
  TypeSelector: 1e6,
};
/** No value that we read is longer. It keeps variables that hold variables from growing without end. */
const LONGEST_VALUE = 10_000;

function declarationsIn(nodes: List<CssNode>): Declaration[] {
  return nodes.toArray().flatMap((node) => {
    if (node.type !== 'Declaration') return [];
    const property = node.property.startsWith('--') ? node.property : node.property.toLowerCase();
    return [{ property, value: generate(node.value).trim(), isImportant: node.important !== false }];
  });
}

export class SvgDocument {
  private readonly byId = new Map<string, XmlElement>();
  private readonly parents = new Map<XmlElement, XmlElement>();
  /** Editors write a rule for each class, by the thousand. Those are listed by class, and all others under ''. */
  private readonly rules = new Map<string, Rule[]>();
  private ruleCount = 0;
  private readonly inline = new Map<string, Declaration[]>();
  /** What the names of SVG's own elements start with: mostly nothing, or else `svg:`. */
  private readonly prefix: string;

  /** `spend` is told of work that a file could make endless. */
  constructor(
    readonly root: XmlElement,
    private readonly spend: (operations: number) => void,
  ) {
    this.prefix = root.name.slice(0, -'svg'.length);
    this.index(root);
  }

  nameOf({ name }: XmlElement): string {
    const prefix = name.startsWith('svg:') ? 'svg:' : this.prefix;
    return name.startsWith(prefix) ? name.slice(prefix.length) : name;
  }

  /** The element that `#id` or `url(#id)` names. Nothing outside the file is ever looked at. */
  find(reference: string = ''): XmlElement | undefined {
    return this.byId.get(/^\s*(?:url\(\s*["']?)?#([^"')\s]+)/.exec(reference)?.[1] ?? '');
  }

  hrefOf({ attributes }: XmlElement): string | undefined {
    return Object.entries(attributes).find(([name]) => /(^|:)href$/.test(name))?.[1];
  }

  /** An element's properties. `parent` is the style of what holds it, or of the `use` that shows it. */
  styleOf(element: XmlElement, parent: Style): Style {
    const { class: classes = '', style: inline } = element.attributes as Style;
    const candidates = ['', ...(classes.match(/\S+/g) ?? [])].flatMap((name) => this.rules.get(name) ?? []);
    const rules = candidates.filter(({ matches }) => matches(element)).sort((a, b) => a.rank - b.rank);
    const declared = [...rules.flatMap(({ declarations }) => declarations), ...this.inlineDeclarations(inline)];
    const inherited = Object.entries(parent).filter(([name]) => INHERITED.has(name) || name.startsWith('--'));
    this.spend(candidates.length + declared.length + inherited.length);

    const own = new Map(Object.entries(element.attributes).filter(([name]) => ATTRIBUTES.has(name)));
    for (const { property, value, isImportant } of declared) if (!isImportant) own.set(property, value);
    for (const { property, value, isImportant } of declared) if (isImportant) own.set(property, value);
    const style: Style = Object.fromEntries(inherited);
    for (const [property, written] of own) {
      const value = written
        .slice(0, LONGEST_VALUE)
        .replace(/var\(\s*(--[\w-]+)\s*(?:,((?:[^()]|\([^()]*\))*))?\)/g, (_, name: string, otherwise: string = '') =>
          (style[name] ?? own.get(name) ?? otherwise).slice(0, LONGEST_VALUE),
        )
        .trim();
      if (value !== '') style[property] = value === 'inherit' ? parent[property] : value;
    }
    return style;
  }

  private inlineDeclarations(text: string | undefined): Declaration[] {
    if (text === undefined) return [];
    if (!this.inline.has(text)) {
      const list = parse(text, { context: 'declarationList', parseValue: false });
      this.inline.set(text, list.type === 'DeclarationList' ? declarationsIn(list.children) : []);
    }
    return this.inline.get(text) ?? [];
  }

  private index(element: XmlElement): void {
    const { id } = element.attributes as Style;
    if (id && !this.byId.has(id)) this.byId.set(id, element);
    if (this.nameOf(element) === 'style') this.addRules(textOf(element));
    for (const child of element.children.filter(isElement)) {
      this.parents.set(child, element);
      this.index(child);
    }
  }

  /** Rules inside `@media` and the like are for other screens or for animation, and are skipped. */
  private addRules(css: string): void {
    const sheet = parse(css, { parseValue: false });
    for (const rule of sheet.type === 'StyleSheet' ? sheet.children : []) {
      if (rule.type !== 'Rule' || rule.prelude.type !== 'SelectorList') continue;
      const declarations = declarationsIn(rule.block.children);
      for (const selector of rule.prelude.children) {
        let rank = this.ruleCount++;
        walk(selector, ({ type }) => void (rank += RANK_OF[type] ?? 0));
        const text = generate(selector);
        const key = /^\.([\w-]+)$/.exec(text)?.[1] ?? '';
        const listed = this.rules.get(key) ?? [];
        listed.push({ matches: key ? (): boolean => true : this.matcherFor(text), rank, declarations });
        this.rules.set(key, listed);
      }
    }
  }

  private matcherFor(selector: string): (element: XmlElement) => boolean {
    const childrenOf = (element: XmlElement): XmlElement[] => {
      this.spend(element.children.length);
      return element.children.filter(isElement);
    };
    const adapter: Options<XmlElement, XmlElement>['adapter'] = {
      isTag: (node): node is XmlElement => isElement(node),
      getName: (element) => this.nameOf(element),
      getAttributeValue: ({ attributes }, name) => attributes[name],
      hasAttrib: ({ attributes }, name) => name in attributes,
      getChildren: childrenOf,
      getParent: (element) => (this.spend(1), this.parents.get(element) ?? null),
      getSiblings: (element) => childrenOf(this.parents.get(element) ?? { ...element, children: [element] }),
      getText: textOf,
      removeSubsets: (elements) => elements,
    };
    try {
      return compile(selector, { adapter, xmlMode: true, relativeSelector: false });
    } catch {
      // As in a browser, a selector that is not understood matches nothing.
      return () => false;
    }
  }
}
