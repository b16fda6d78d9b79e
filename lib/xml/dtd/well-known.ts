// What we know of public DTDs that are not read, by their public and system identifiers.

/** The DTDs and entity sets whose named characters HTML has too. */
export const DECLARES_NAMED_CHARACTERS: RegExp =
  /\bx?html|docbook|mathml|\bjats|\/\/NLM\/\/|\bISO 8879|\bISO 9573|\/\/W3C\/\/ENTITIES|w3\.org\/2003\/entities|\bRSS[ -]0\.9|\bdblp|\/\/DTD (?:DITA|OEB|WML)\b|\bonix/i;

const XLINK = ["xlink", "http://www.w3.org/1999/xlink"] as const;
const MATHML = ["mml", "http://www.w3.org/1998/Math/MathML"] as const;
const SCHEMA_INSTANCE = ["xsi", "http://www.w3.org/2001/XMLSchema-instance"] as const;

/** The prefixes that a DTD declares with fixed attributes. */
export const FIXED_PREFIXES: readonly (readonly [RegExp, readonly (readonly [prefix: string, uri: string])[]])[] = [
  [
    /\bjats|\/\/NLM\/\/|\/\/NISO\/\//i,
    [
      XLINK,
      MATHML,
      SCHEMA_INSTANCE,
      ["ali", "http://www.niso.org/schemas/ali/1.0/"],
      ["xi", "http://www.w3.org/2001/XInclude"],
    ],
  ],
  [/\bsvg|mathml/i, [XLINK]],
  [/\/\/DTD DITA\b/, [["ditaarch", "http://dita.oasis-open.org/architecture/2005/"]]],
];
