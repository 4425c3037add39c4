export function byId<Element extends HTMLElement>(id: string): Element {
  return document.getElementById(id) as Element;
}

/** Strings among `children` become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** Replaces a row of buttons, leaving the keyboard on the one in the same place. */
export function replaceButtons(parent: HTMLElement, buttons: HTMLButtonElement[]): void {
  const old = [...parent.children];
  if (old.length === buttons.length && buttons.every((button, index) => button.isEqualNode(old[index]))) return;
  const focused = old.findIndex((button) => button === document.activeElement);
  parent.replaceChildren(...buttons);
  buttons[focused]?.focus();
}
