// A page in `srcdoc` resolves its links against the preview's own address. Left alone, each would load a second preview.

export interface PageActions {
  /** A link or form named these values. */
  onQuery(query: URLSearchParams, wasForm: boolean): void;
  /** The page, as far as it is shown, has no such anchor. */
  onMissingAnchor(name: string): void;
}

/** For a form whose event never reaches `guardPage`. */
export const NO_FORMS = `<meta http-equiv="Content-Security-Policy" content="form-action 'none'">`;

function scrollToAnchor(page: Document, hash: string, actions: PageActions): void {
  const name = new URLSearchParams(`name=${hash.slice(1).replace(/[&+]/g, encodeURIComponent)}`).get("name") ?? "";
  const target = page.getElementById(name) ?? page.getElementsByName(name)[0];
  if (target) {
    // The frame's own address with a hash loads nothing, and makes `:target` match.
    page.location.replace(page.URL.split("#")[0] + hash);
    target.scrollIntoView();
  } else if (/^(?:top)?$/i.test(name)) page.documentElement.scrollIntoView();
  else actions.onMissingAnchor(name);
}

function follow(page: Document, href: string, actions: PageActions): void {
  if (href.startsWith("#")) {
    scrollToAnchor(page, href, actions);
    return;
  }
  if (!URL.canParse(href, page.baseURI)) return;
  const url = new URL(href, page.baseURI);
  const isOwnPage =
    href === "" || href.startsWith("?") || url.origin + url.pathname === location.origin + location.pathname;
  if (!isOwnPage) open(url, "_blank", "noopener");
  else if (href !== "") actions.onQuery(url.searchParams, false);
}

function send(form: HTMLFormElement, submitter: HTMLElement | null, actions: PageActions): void {
  const fields = [...new FormData(form, submitter)].filter(
    (field): field is [string, string] => typeof field[1] === "string",
  );
  actions.onQuery(new URLSearchParams(fields), true);
}

/** A field named "method" would hide the form's property. */
function methodOf({ target, submitter }: SubmitEvent): string {
  return (submitter?.getAttribute("formmethod") ?? (target as Element).getAttribute("method") ?? "get").toLowerCase();
}

export function guardPage(view: Window & typeof globalThis, actions: PageActions): void {
  const page = view.document;
  /** The page's own handlers come first, even those that are added later. */
  function listenLast<Kind extends "click" | "submit">(
    kind: Kind,
    listener: (event: DocumentEventMap[Kind]) => void,
  ): void {
    const moveToEnd = (): void => {
      page.removeEventListener(kind, listener);
      page.addEventListener(kind, listener);
    };
    view.addEventListener(kind, moveToEnd, true);
  }

  listenLast("click", (event): void => {
    const link = (event.target as Element).closest?.("a[*|href], area[href]");
    const href = (link?.getAttribute("href") ?? link?.getAttribute("xlink:href"))?.trim();
    if (href === undefined || event.defaultPrevented || /^javascript:/i.test(href)) return;
    event.preventDefault();
    if (!event.altKey) follow(page, href, actions);
  });

  const onSubmit = (event: SubmitEvent): void => {
    if (event.defaultPrevented || methodOf(event) === "dialog") return;
    event.preventDefault();
    event.stopImmediatePropagation();
    send(event.target as HTMLFormElement, event.submitter, actions);
  };
  listenLast("submit", onSubmit);
  // The page's own handler might post the form itself, so it does not hear of one that would be posted.
  view.addEventListener("submit", (event) => methodOf(event) === "post" && onSubmit(event), true);
  view.HTMLFormElement.prototype.submit = function (this: HTMLFormElement): void {
    send(this, null, actions);
  };

  // A script that sets `location`, in the browsers that tell.
  view.navigation?.addEventListener("navigate", (event): void => {
    if (event.destination.url.startsWith("about:")) return;
    event.preventDefault();
    const { hash, search } = new URL(event.destination.url);
    follow(page, hash !== "" && search === location.search ? hash : event.destination.url, actions);
  });
}
