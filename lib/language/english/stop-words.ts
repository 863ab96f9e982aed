/** Words that carry a sentence's grammar and none of its subject. */
export const STOP_WORDS: ReadonlySet<string> = new Set(
  `a about after again all also am an and any anything are as at be because been before being both but by can cannot
  could d did do does doing don done each else even ever for from get gets getting go going got had has have having he
  her here hers him his how i if im in into is isn it its ive just know let like ll m many may me might mine more most
  much must my myself need no nor not now of oh ok okay on once one ones only onto or other our ours own please re
  really s same shall she should so some something still such t tell than that thats the their theirs them then there
  these they this those though through to too until up upon ve very want was we well were what whats when where
  whether which while who whom whose why will with would yeah yes yet you your yours aren couldn didn doesn hasn haven
  shouldn wasn won wouldn dont cant wont doesnt didnt isnt`.split(/\s+/),
);
