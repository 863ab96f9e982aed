import iconv from 'iconv-lite';

/** What the characters beyond ASCII look like in one language, and the encodings it is saved in. */
export interface Language {
  script: 'latin' | 'alphabet' | 'ideographs';
  /** The most frequent letters, roughly in order. */
  frequent: string;
  /** For large scripts: the tier of everyday characters in the national standard. */
  everyday?: (character: string) => boolean;
  /** The rarity of the rest of that tier, where it is unusually large or seldom used. */
  everydayBits?: number;
  hasKana?: boolean;
  /** Each with its rarity in bits. */
  encodings: Record<string, number>;
}

/** UTF-8 into which some Windows-1252 was pasted. */
export const MIXED = 'UTF-8 mixed with windows-1252';

function tier(encoding: string, first: number, last: number, lowestTrail: number): (character: string) => boolean {
  return (character) => {
    const [lead = 0, trail = 0, third] = iconv.encode(character, encoding);
    const code = lead * 256 + trail;
    return third === undefined && trail >= lowestTrail && code >= first && code <= last;
  };
}

const WESTERN = { 'windows-1252': 0, macintosh: 7, cp850: 8, [MIXED]: 8, 'iso-8859-15': 9 };
const CENTRAL = { 'windows-1250': 5, 'iso-8859-2': 10 };
const latin = (encodings: Language['encodings'], ...alphabets: string[]): Language[] =>
  alphabets.map((frequent) => ({ script: 'latin', frequent, encodings }));
const alphabet = (encodings: Language['encodings'], frequent: string): Language => ({
  script: 'alphabet',
  frequent,
  encodings,
});

export const LANGUAGES: Language[] = [
  ...latin(WESTERN, 'éèàêçôîùûâëïœ', 'üäößé', 'óíáéñúü', 'ãçéáíóõêúâàô', 'àèùòìé', 'åäöøæé'),
  // A catalogue has names from all over.
  ...latin(WESTERN, 'éèëüöäáóíàïçñãåøêôâúæß'),
  ...latin({ 'windows-1252': 7 }, 'áðíóþæöúéý', 'äõüöšž'),
  ...latin(CENTRAL, 'łęąóżśćńź', 'íáéěýžčřšůúňťďľô', 'éáöóőüíúű', 'čšžćđ', 'ăîţşâ'),
  ...latin({ 'windows-1254': 5 }, 'ıüşçğöİâ'),
  ...latin({ 'windows-1257': 9 }, 'ėšųįąžūčę', 'āēīšūņļžķģč', 'äõüöšž'),
  alphabet({ 'windows-1251': 5, 'koi8-r': 8, cp866: 8 }, 'оеаинтсрвлкмдпуяыіьгзбчйхжшюцщэфъёїєґ'),
  alphabet({ 'windows-1253': 7, 'iso-8859-7': 11 }, 'αοτεινσρπκμυηςλίόάέήδγωχύθώφβξζψϊ'),
  alphabet({ 'windows-1255': 7 }, 'יוהלמרתאבשנעםדחקפכסןגטצזךףץ'),
  alphabet({ 'windows-1256': 7 }, 'اليمونرتبةعدسفهكقأحجشطصىخإضزثذغءئظآؤپچگک'),
  alphabet({ 'windows-874': 8 }, 'านรอกเ่ง้มัยวีดลทิสตะบคปหแจพขชใไุืู็์โำึผถซศณธญษภฟฉ'),
  {
    script: 'ideographs',
    frequent:
      '的一是不了在有人我这中大为上个到以要时来用们可于出会年能对下过后作请您天日月内无费品名称价格商退货运单订客服务' +
      '号码电话地址数量件产说明问题答案保修发送换支付款元政策期间工如何好你姓城市北京海描述库存免邮包',
    everyday: tier('gbk', 0xb0a1, 0xd7f9, 0xa1),
    encodings: { gb18030: 2 },
  },
  {
    script: 'ideographs',
    frequent:
      '的一是不了在有人我這中大為上個到以要時來用們可於出會年能對下過後作請您天日月內無費品名稱價格商退貨運單訂客服務' +
      '號碼電話地址數量件產說明問題答案保修發送換支付款元政策期間工如何好你姓城市台北描述庫存免郵包',
    everydayBits: 14,
    everyday: tier('big5', 0xa440, 0xc67e, 0x40),
    encodings: { big5: 4 },
  },
  {
    script: 'ideographs',
    frequent:
      '日本人年月時間大中出上下内以前後名商品価格料金送返配無円注文客様電話番号住所質問回答東京在庫説明営業保証',
    hasKana: true,
    everyday: tier('shift_jis', 0x889f, 0x9872, 0x40),
    encodings: { shift_jis: 2, 'euc-jp': 6 },
  },
  {
    script: 'ideographs',
    frequent:
      '이다는의에을를가하고지은한로서기사니리자수시도대으있정일인어해스나아부제상주전내습합입요품배송반환불격문름무료원' +
      '것그들게만적과와라면없않된되될할함용세소보구장성화동계경개관공간거결교금능단드러려록류마명모미바방버번법변본분비선설식신실심안업여연영예오우위유음작재저접조중증진체초최추치크터트파표필행현호확회후객담답질색택',
    everydayBits: 14,
    everyday: tier('euc-kr', 0xb0a1, 0xc8fe, 0xa1),
    encodings: { 'euc-kr': 4 },
  },
];
