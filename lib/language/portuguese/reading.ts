import type { Reading } from '../types.ts';

export const reading: Reading = {
  abbreviations: {
    neverLast: String.raw`sra?|srs|dra|exm[oa]|eng|p\. ?ex|por ex|av|aprox`,
    beforeNumber: 'núm|pág|máx|mín',
    sometimesLast: 'ltda|lda|cia',
  },
  openers: 'Os?|As|Uma?|Se|Para|Em|Você|Noss[oa]s?|Est[ae]|Não',
  numbers:
    'zero um/uma dois/duas três quatro cinco seis sete oito nove dez onze doze treze catorze/quatorze quinze dezesseis/dezasseis dezessete/dezassete dezoito dezenove/dezanove vinte trinta=30 quarenta=40 cinquenta=50 sessenta=60 setenta=70 oitenta=80 noventa=90 cem/cento/centos=100 duzentos=200 trezentos=300 quinhentos=500 meio/meia=0.5',
  units: {
    'business days': 'dias? út(?:il|eis)',
  },
  to: 'as?|ao|até',
  idioms: [
    ['(?:dois|duas|três|quatro|cinco) (?=formas|maneiras|opções|passos|etapas|métodos|coisas|fatores)', ''],
    [
      '(segunda|terça|quarta|quinta)(?= a (?:sexta|sábado|domingo))|(?<=(?:segunda|feira) a )(quinta|sexta)(?!-)',
      '$1$2-feira',
    ],
    ['eua', 'Estados Unidos'],
  ],
  glossary: {
    not: 'não|nunca|jamais|nenhuma?|nada|ninguém|nem',
    only: String.raw`sem|só|somente|apenas|exceto|salvo|exclu\p{L}+|isent\p{L}+|proibid\p{L}+|grátis|gratuit\p{L}+|fechad\p{L}+|evit\p{L}+|impossível|opcional|definitiv\p{L}+|fora`,
    if: 'se|caso|quando|a menos que|desde que|enquanto',
    after: 'após|depois|mais de|menos de|antes|até|acima|abaixo|menores',
    but: 'mas|porém|no entanto|embora',
    weekend: 'fi(?:m|ns) de semana',
  },
  refusal: String.raw`não (?:tenho|temos|possuo|disponho|encontrei|encontro|há)\b.{0,30}(?:informaç(?:ão|ões)|dados|detalhes|resposta)|não sei(?:\W*$| se\b| dizer| responder| informar)|não (?:posso|consigo|consegui) (?:\p{L}+ )?(?:responder|ajud|encontrar|confirmar|dizer|informar)\p{L}*|não tenho certeza|(?:documentos?|documentação|trechos?|passagens|contexto|fontes|informações).{0,25} não (?:menciona|especifica|indica|diz|conté|informa)\p{L}*`,
};
