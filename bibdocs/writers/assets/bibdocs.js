/* Previews of references, and the button that copies BibTeX. Every listener is on the document, so pages that a
   theme swaps in without a reload need no set-up. */
(() => {
  "use strict";

  // Instant navigation runs a page's scripts again.
  if (window.bibdocsLoaded) return;
  window.bibdocsLoaded = true;

  const SHOW_DELAY = 120;
  const HIDE_DELAY = 250;
  const EDGE = 8;
  const GAP = 4;
  const WIDTH_IN_EM = 34;

  let link = null;
  let preview = null;
  let timer = 0;
  let previewOnClick = null;

  const citationLink = (node) => (node.closest?.(".bibdocs-preview") ? null : node.closest?.(".bibdocs-citation a"));
  const isOurs = (node) => Boolean(link && node && (link.contains(node) || preview.contains(node)));

  function footnoteText(anchor) {
    if (!anchor.hash || anchor.pathname !== location.pathname) return null;
    const id = anchor.hash.slice(1);
    const footnote = document.getElementById(id) || document.getElementById(decodeURIComponent(id));
    return footnote?.querySelector(".bibdocs-note");
  }

  /* The reference that a link stands for, as new nodes; null if it has no preview. */
  function referenceFor(anchor) {
    const html = anchor.dataset.bibdocsPreview ?? footnoteText(anchor)?.innerHTML;
    if (!html) return null;
    const { content } = Object.assign(document.createElement("template"), { innerHTML: html });
    content.querySelectorAll("[id]").forEach((node) => node.removeAttribute("id"));
    return content;
  }

  /* Whatever the theme, and in a heading or a table too, the preview looks like the page's running text. */
  function dress() {
    const content = link.closest("article, main, [role=main]") || document.body;
    const text = getComputedStyle(content.querySelector("section > p, :scope > p") || content);
    let background = "Canvas";
    for (let node = content; node; node = node.parentElement) {
      const colour = getComputedStyle(node).backgroundColor;
      if (!/^rgba|\//.test(colour)) {
        background = colour;
        break;
      }
    }
    const fontSize = `${parseFloat(text.fontSize) * 0.9}px`;
    Object.assign(preview.style, { background, color: text.color, fontFamily: text.fontFamily, fontSize });
  }

  /* Below the link if it fits there, else on the side with more room; never outside what is visible, zoomed or not. */
  function place() {
    const { offsetLeft: left, offsetTop: top, width, height } = visualViewport;
    const box = link.getBoundingClientRect();
    const style = preview.style;
    style.visibility = box.bottom < top || box.top > top + height ? "hidden" : "";
    style.maxWidth = `min(${WIDTH_IN_EM}em, ${width - 2 * EDGE}px)`;
    const above = box.top - top - GAP - EDGE;
    const below = top + height - box.bottom - GAP - EDGE;
    const under = preview.scrollHeight + 2 * preview.clientTop <= below || below >= above;
    style.maxHeight = `${under ? below : above}px`;
    style.top = `${under ? box.bottom + GAP : box.top - GAP - preview.offsetHeight}px`;
    const line = [...link.getClientRects()].at(under ? -1 : 0) || box;
    style.left = `${Math.max(left + EDGE, Math.min(line.left, left + width - EDGE - preview.offsetWidth))}px`;
  }

  function show(anchor) {
    clearTimeout(timer);
    if (anchor === link || !anchor.isConnected) return;
    hide();
    const reference = referenceFor(anchor);
    if (!reference) return;
    link = anchor;
    preview = Object.assign(document.createElement("span"), { className: "bibdocs-preview", id: "bibdocs-preview" });
    preview.setAttribute("role", "tooltip");
    preview.append(reference);
    // Right after the link, so that Tab goes on into the reference's own links.
    link.after(preview);
    link.setAttribute("aria-describedby", preview.id);
    if (link.title) {
      // The browser would show the title on top of the preview.
      link.dataset.bibdocsTitle = link.title;
      link.removeAttribute("title");
    }
    dress();
    if (preview.showPopover) {
      // The top layer is above sticky headers, and outside tables that scroll.
      preview.popover = "manual";
      preview.showPopover();
    }
    place();
  }

  function hide() {
    clearTimeout(timer);
    if (!link) return;
    const [anchor, box] = [link, preview];
    link = preview = null;
    box.remove();
    anchor.removeAttribute("aria-describedby");
    if (anchor.dataset.bibdocsTitle) anchor.title = anchor.dataset.bibdocsTitle;
  }

  function later(action, delay) {
    clearTimeout(timer);
    timer = setTimeout(action, delay);
  }

  async function copyBibtex(button) {
    const source = button.nextElementSibling;
    try {
      await navigator.clipboard.writeText(source.textContent);
    } catch {
      // Pages served over plain http have no clipboard interface. If this fails too, the text is left selected.
      getSelection().selectAllChildren(source);
      if (!document.execCommand("copy")) return;
      getSelection().removeAllRanges();
    }
    button.dataset.copy ??= button.textContent;
    button.textContent = button.dataset.copied;
    setTimeout(() => (button.textContent = button.dataset.copy), 2000);
  }

  // Capturing comes before the themes' own handlers, and hears events that do not bubble.
  const on = (type, listener) => document.addEventListener(type, listener, true);

  on("pointerover", (event) => {
    if (event.pointerType === "touch") return;
    const anchor = citationLink(event.target);
    if (isOurs(event.target)) clearTimeout(timer);
    else if (anchor) later(() => show(anchor), SHOW_DELAY);
  });

  on("pointerout", (event) => {
    if (event.pointerType === "touch" || !(isOurs(event.target) || citationLink(event.target))) return;
    if (isOurs(document.activeElement)) clearTimeout(timer);
    else later(hide, HIDE_DELAY);
  });

  on("pointerdown", (event) => {
    // A finger cannot hover: its first tap previews, and its second follows the link.
    const anchor = citationLink(event.target);
    previewOnClick = event.pointerType === "touch" && anchor !== link ? anchor : null;
    if (!isOurs(event.target)) hide();
  });

  on("focusin", (event) => {
    const anchor = citationLink(event.target);
    if (anchor) show(anchor);
    else if (!isOurs(event.target)) hide();
  });

  on("focusout", (event) => {
    if (isOurs(event.target) && !event.relatedTarget && !preview.matches(":hover")) later(hide, HIDE_DELAY);
  });

  on("keydown", (event) => {
    if (event.key !== "Escape") return;
    if (preview?.contains(document.activeElement)) link.focus();
    hide();
  });

  on("click", (event) => {
    const anchor = citationLink(event.target);
    const tapped = anchor && anchor === previewOnClick;
    previewOnClick = null;
    if (tapped) show(anchor);
    if (tapped && link) {
      event.preventDefault();
      event.stopPropagation();
    } else if (anchor) hide();
    else if (event.target.matches?.(".bibdocs-copy")) copyBibtex(event.target);
  });

  // The button is of no use without this script, so it is hidden until now.
  on("toggle", (event) => event.target.querySelector(".bibdocs-copy")?.removeAttribute("hidden"));

  const follow = () => link && (link.isConnected ? place() : hide());
  on("scroll", (event) => event.target !== preview && follow());
  visualViewport.addEventListener("resize", follow);
  visualViewport.addEventListener("scroll", follow);
})();
