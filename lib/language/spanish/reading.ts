import type { Reading } from '../types.ts';

export const reading: Reading = {
  abbreviations: {
    neverLast: String.raw`sra?|sres|srta|dra|dña|lic|ing|p\. ?ej|ej|avda|av|aprox|dpto`,
    beforeNumber: 'núm|nro|pág|págs|tfno|máx|mín',
    sometimesLast: String.raw`uds?|ee|uu|ee\.uu|cía`,
  },
  openers: 'El|La|Los|Las|Una?|Si|Para|En|Puedes?|Nuestr[oa]s?|Est[aeo]|No|Se',
  numbers:
    'cero un/uno/una dos tres cuatro cinco seis siete ocho nueve diez once doce trece catorce quince dieciséis diecisiete dieciocho diecinueve veinte/veinti treinta=30 cuarenta=40 cincuenta=50 sesenta=60 setenta=70 ochenta=80 noventa=90 cien/ciento/cientos/cientas=100 quinientos=500 setecientos=700 novecientos=900 medio/media=0.5',
  units: {
    'business days': 'días? (?:hábil(?:es)?|laborables?|laboral(?:es)?)',
  },
  to: 'al?|hasta',
  idioms: [
    ['(?:dos|tres|cuatro|cinco) (?=formas|maneras|opciones|pasos|métodos|cosas)|un (?=día festivo)', ''],
    [String.raw`ee\. ?uu\.?`, 'Estados Unidos'],
  ],
  glossary: {
    not: 'no|nunca|jamás|ningún|ningun[oa]|nada|nadie|ni|tampoco',
    only: String.raw`sin|solo|solamente|únicamente|excepto|salvo|exclu\p{L}+|exent\p{L}+|prohib\p{L}+|gratis|gratuit\p{L}+|cerrad\p{L}+|evit\p{L}+|imposible|innecesari[oa]|opcional|definitiv\p{L}+|fuera`,
    if: 'si(?= )|cuando|a menos que|siempre que|mientras',
    after: String.raw`después|pasad[oa]s|transcurrid[oa]s|más de|menos de|antes|hasta|menores|mayores|super\p{L}+`,
    but: 'pero|aunque|sin embargo|sino',
    weekend: 'fin(?:es)? de semana',
  },
  refusal: String.raw`no (?:tengo|dispongo|cuento|encuentro|encontré|he encontrado|tenemos|disponemos|hay)\b.{0,30}(?:información|datos|detalles|respuesta)|no (?:lo )?sé(?:\W*$| si\b)|no (?:puedo|he podido|pude) (?:\p{L}+ )?(?:responder|contestar|ayudar|encontrar|confirmar|decir)\p{L}*|no estoy segur[oa]|(?:documentos?|documentación|pasajes?|contexto|fuentes|información).{0,25} no (?:lo )?(?:menciona|especifica|indica|dice|contiene|incluye)n?`,
};
