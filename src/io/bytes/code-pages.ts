// Names of code pages, as Python, Windows and a shapefile's .cpg spell them.

/** The upper halves of the DOS code pages that old tables use, and that no `TextDecoder` knows. */
export const DOS_PAGES: Record<string, string> = {
  cp437:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
    '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0',
  cp850:
    'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐' +
    '└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\u00ad±‗¾¶§÷¸°¨·¹³²■\u00a0',
  cp852:
    'ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐' +
    '└┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\u00ad˝˛ˇ˘§÷¸°¨˙űŘř■\u00a0',
};

/** By a name without its punctuation, and without "cp" and the like before a number. */
const ALIASES: Record<string, string> = {
  utf8sig: 'utf-8',
  utf8bom: 'utf-8',
  u8: 'utf-8',
  65001: 'utf-8',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  uhc: 'euc-kr',
  950: 'big5',
  macroman: 'macintosh',
  maccyrillic: 'x-mac-cyrillic',
  latin7: 'iso-8859-13',
  latin9: 'iso-8859-15',
};

function isDecodable(name: string): boolean {
  try {
    return Boolean(new TextDecoder(name));
  } catch {
    return false;
  }
}

/** The name under which an encoding can be decoded here, if it can. */
export function knownEncoding(given: string): string | undefined {
  const bare = given
    .toLowerCase()
    .replace(/[^a-z\d]/g, '')
    .replace(/^(?:cp|ms|ibm|oem|ansi|windows|win)(?=\d)/, '');
  if (Object.hasOwn(DOS_PAGES, `cp${bare}`)) return `cp${bare}`;
  const spellings = [
    Object.hasOwn(ALIASES, bare) ? ALIASES[bare] : given,
    bare,
    `windows-${bare}`,
    bare.replace(/^(?:iso)?8859/, 'iso-8859-'),
    bare.replace(/^(utf|euc|koi8)/, '$1-'),
    given.replaceAll('_', '-'),
    given.replaceAll('-', '_'),
    bare.replace('shiftjis', 'shift_jis'),
  ];
  const name = spellings.find(isDecodable);
  return name && new TextDecoder(name).encoding;
}
