/** For each code page, the language bytes of a dBASE header that stand for it. Western Windows is told by content. */
const LANGUAGE_BYTES: Record<string, number[]> = {
  437: [1, 11, 13, 15, 17, 21, 24, 25, 27],
  737: [106, 134],
  850: [2, 10, 14, 16, 18, 20, 22, 26, 29, 37, 55],
  852: [31, 34, 35, 64, 100, 135],
  857: [107, 136],
  860: [36],
  861: [103],
  863: [28, 108],
  865: [8, 23, 102],
  866: [38, 101],
  874: [80, 124],
  932: [19, 123],
  936: [77, 122],
  949: [78, 121],
  950: [79, 120],
  1250: [200],
  1251: [201],
  1253: [203],
  1254: [202],
  1257: [204],
  10000: [4],
  10007: [150],
};

const LABELS: Partial<Record<string, string>> = {
  866: 'ibm866',
  874: 'windows-874',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  10000: 'macintosh',
  10007: 'x-mac-cyrillic',
};

/** A label for `decodeText`, from the text of a .cpg file. */
export function encodingOfCpg(text: string): string {
  const page = text.replace(/^(ansi|oem|cp|ibm|dos)[\s-]*/i, '');
  return (
    LABELS[page] ??
    page
      .replace(/^8859-?/, 'iso-8859-')
      .replace(/^\d{3}$/, 'cp$&')
      .replace(/^\d+$/, 'windows-$&')
  );
}

export const encodingOfLanguage = (byte: number): string =>
  encodingOfCpg(Object.keys(LANGUAGE_BYTES).find((page) => LANGUAGE_BYTES[page].includes(byte)) ?? '');
