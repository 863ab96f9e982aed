/** "productName", "product_name" and "Product Name (EN):" all give "product name". */
export function wordsOfName(name: string): string {
  return name
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .replace(/\([^()]*\)/g, ' ')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
}

/** Each list starts with the surest names. */
export const TITLE_NAMES = [
  /^(?:product|item|article) ?(?:name|title)$/,
  /^(?:name|title|nom|titre|nombre|título|nome|titel|naam|produktname|artikelname|bezeichnung|название|名称|商品名称?|产品名称|品名|名前|상품명)$/,
  /^(?:product|item|produkt|artikel|produit|producto|produto|prodotto|商品|产品)$/,
  /^(?:plan|service|model|course|display|full|book) (?:name|title)$/,
];
export const KEY_NAMES = [
  /^(?:(?:product|item|article) ?)?id$/,
  /^(?:(?:product|item|variant) )?sku$/,
  /^(?:product|item|article|part) (?:code|number|no)$|^(?:artikelnummer|référence|referencia|артикул|货号|品番)$/,
  /^(?:code|ref|handle|slug|uuid|isbn|ean|upc|gtin|asin|mpn)$/,
];
export const DESCRIPTION_NAMES = [
  /^(?:(?:product|item|long) )?description$/,
  /^(?:short description|desc|summary|details|body(?: html)?|beschreibung|descripción|descrição|descrizione|omschrijving|описание|描述|説明|설명)$/,
];
export const PRICE_NAME = /\b(?:price|cost|msrp|preis|prix|precio|preço|prezzo|prijs)\b|цена|价格|価格|가격/;
/** Digits in these columns are labels, which no one adds up or compares by size. */
export const CODE_NAME =
  /(?:^| )(?:id|sku|code|number|no|ref|zip|zipcode|postcode|postal|plz|phone|telephone|tel|fax|isbn|ean|upc|gtin|mpn|barcode|version)(?: ?\d+)?$/;

export function findColumn(header: string[], names: RegExp[]): number | undefined {
  const words = header.map(wordsOfName);
  return names.map((name) => words.findIndex((column) => name.test(column))).find((column) => column >= 0);
}
