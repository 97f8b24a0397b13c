import { parse } from 'parse5';

/** The elements of a page, and its text, as a browser would parse them. */
export function readHtml(source) {
  const elements = [];
  let text = '';
  const visit = (node) => {
    if (node.tagName) elements.push(node);
    if (node.nodeName === '#text') text += node.value;
    node.childNodes?.forEach(visit);
  };
  visit(parse(source));
  return { elements, text, tags: elements.map((element) => element.tagName) };
}
