"""How languages write months, years, halves of the day and time zones."""

import unicodedata

# How each month's name begins, without dots. If several languages match a page, the first wins.
# Languages in which Google writes months as numbers (Arabic, Chinese, Czech, Finnish, Japanese,
# Korean, Vietnamese and others) need no line.
_MONTHS = {
    "en": "jan feb mar apr may jun jul aug sep oct nov dec",
    "de": "jan|jän feb mär|mrz apr mai jun jul aug sep okt nov dez",
    "es": "ene feb mar abr may jun jul ago sep|set oct nov dic",
    "fr": "jan fév mar avr mai juin juil aoû sep oct nov déc",
    "pt": "jan fev mar abr mai jun jul ago set out nov dez",
    "it": "gen feb mar apr mag giu lug ago set ott nov dic",
    "nl af": "jan feb mrt|maa apr mei jun jul aug sep okt nov dec|des",
    "da nb sl sv": "jan feb mar apr maj|mai jun jul aug|avg sep okt nov dec|des",
    "id ms sw": "jan feb mar|mac apr mei jun jul agu|agt|ogo|ago sep okt nov des|dis",
    "pl": "sty lut mar kwi maj cze lip sie wrz paź lis gru",
    "tr": "oca şub mar nis may haz tem ağu eyl eki kas ara",
    "ro": "ian feb mar apr mai iun iul aug sep oct nov|noi dec",
    "hu": "jan feb már ápr máj jún júl aug sze okt nov dec",
    "hr": "sij vel ožu tra svi lip srp kol ruj lis stu pro",
    "ca": "gen feb mar abr mai jun jul ag set oct nov des",
    "gl": "xan feb mar abr mai xuñ xul ago set out nov dec",
    "eu": "urt ots mar api mai eka uzt abu ira urr aza abe",
    "et": "jaa vee mär apr mai juun juul aug sep okt nov det",
    "is lv": "jan feb mar apr maí|mai jún|jūn júl|jūl ágú|aug sep okt nóv|nov des|dec",
    "sq": "jan shk mar pri maj qer kor gus sht tet nën dhj",
    "az uz": "yan fev mar apr may iyn iyl avq|avg sen okt noy dek",
    "fil": "ene peb mar abr may hun hul ago set okt nob dis",
    "cy": "ion chw maw ebr mai meh gor aws med hyd tac rha",
    "ga": "ean fea már aib bea mei iúi lún mfó dfó sam nol",
    "zu": "jan feb mas eph mey jun jul aga sep okt nov dis",
    "ru": "янв фев мар апр мая|май июн июл авг сен окт ноя дек",
    "uk": "січ лют бер кві тра чер лип сер вер жов лис гру",
    "be": "сту лют сак кра мая чэр ліп жні вер кас ліс сне",
    "mk": "јан фев мар апр мај јун јул авг сеп окт ное дек",
    "kk": "қаң ақп нау сәу мам мау шіл там қыр қаз қар жел",
    "el": "ιαν φεβ μαρ απρ μαΐ|μαϊ ιουν ιουλ αυγ σεπ οκτ νοε δεκ",
    "hy": "հնվ փտվ մրտ ապր մյս հնս հլս օգս սեպ հոկ նոյ դեկ",
    "ka": "იან თებ მარ აპრ მაი ივნ ივლ აგვ სექ ოქტ ნოე დეკ",
    "he": "בינו בפבר במרץ באפר במאי ביוני ביולי באוג בספט באוק בנוב בדצמ",
    "ar": "يناير فبراير مارس أبريل مايو يونيو يوليو أغسطس سبتمبر أكتوبر نوفمبر ديسمبر",
    "fa": "ژانویه فوریه مارس آوریل مه ژوئن ژوئیه اوت سپتامبر اکتبر نوامبر دسامبر",
    "ur": "جنوری فروری مارچ اپریل مئی جون جولائی اگست ستمبر اکتوبر نومبر دسمبر",
    "hi": "जन फ़र मार्च अप्रै मई जून जुल अग सित अक् नव दिस",
    "mr ne": "जाने|जन फेब मार्च एप्रि|अप्रि मे जून|जुन जुल ऑग|अग सप्|सेप् ऑक्|अक् नो डिसे",
    "bn": "জান ফেব মার এপ্র মে জুন জুল আগ সেপ অক্ট নভে ডিসে",
    "gu": "જાન ફેબ માર એપ્ર મે જૂન જુલ ઑગ સપ્ટ ઑક્ટ નવે ડિસે",
    "pa": "ਜਨ ਫ਼ਰ ਮਾਰ ਅਪ੍ਰ ਮਈ ਜੂਨ ਜੁਲ ਅਗ ਸਤ ਅਕਤ ਨਵ ਦਸ",
    "ta": "ஜன பிப் மார் ஏப் மே ஜூன் ஜூலை ஆக செப் அக் நவ டிச",
    "te": "జన ఫిబ మార ఏప మే జూన జుల ఆగ సెప అక్ట నవ డిస",
    "kn": "ಜನ ಫೆಬ ಮಾರ ಏಪ ಮೇ ಜೂನ ಜುಲ ಆಗ ಸೆಪ ಅಕ್ಟ ನವ ಡಿಸ",
    "ml": "ജനു ഫെബ മാർ ഏപ മേയ ജൂൺ ജൂല ഓഗ സെപ ഒക്ട നവ ഡിസ",
    "th": "มค กพ มีค เมย พค มิย กค สค กย ตค พย ธค",
    "lo": "ມກ ກພ ມນ ມສ ພພ ມິຖ ກລ ສຫ ກຍ ຕລ ພຈ ທວ",
    "km": "មករា កុម្ភៈ មីនា មេសា ឧសភា មិថុនា កក្កដា សីហា កញ្ញា តុលា វិច្ឆិកា ធ្នូ",
    "my": "ဇန် ဖေ မတ် ဧ မေ ဇွန် ဇူ ဩ စက် အောက် နို ဒီ",
    "si": "දුරු නවම් මැදි බක් වෙස පොස ඇසළ නිකි බින වප් ඉල් උඳු",
    "am": "ጃን ፌብ ማር ኤፕ ሜይ ጁን ጁላ ኦገ ሴፕ ኦክ ኖቬ ዲሴ",
}
MONTHS = [
    [tuple(month.split("|")) for month in unicodedata.normalize("NFKC", line).casefold().split()]
    for line in _MONTHS.values()
]

BUDDHIST_ERA = 543
"""How many years the Thai calendar is ahead."""

AFTERNOON = r"p\.? ?m\.?|ptg|ch|ös|m\.d\.|μ\.μ\.|م|下午|中午|晚上|午後|오후|ከሰዓት"
MORNING = r"a\.? ?m\.?|pg|sa|öö|p\.d\.|π\.μ\.|ص|上午|凌晨|清晨|早上|午前|오전|ጥዋት"

# Hours east of Greenwich. A name with several meanings has its most common one.
_ZONES = {
    -10: "HST",
    -9: "AKST",
    -8: "PST AKDT HNP",
    -7: "PDT MST HAP HNR",
    -6: "MDT CST HAR HNC",
    -5: "CDT EST HAC HNE COT PET ECT",
    -4: "EDT AST HAE HNA BOT CLT PYT VET AMT",
    -3.5: "NST",
    -3: "ADT HAA ART BRT CLST UYT",
    -2.5: "NDT",
    -2: "BRST",
    0: "GMT UTC WET WEZ",
    1: "BST CET MEZ SEČ WAT WEST WESZ",
    2: "CEST MESZ SELČ EET OEZ CAT SAST",
    3: "EEST OESZ EAT IDT MSK TRT",
    3.5: "IRST",
    4: "GST",
    5: "PKT",
    5.5: "IST",
    5.75: "NPT",
    7: "ICT WIB",
    8: "AWST HKT MYT PHT SGT WITA",
    9: "JST KST WIT",
    9.5: "ACST",
    10: "AEST",
    10.5: "ACDT",
    11: "AEDT",
    12: "NZST",
    13: "NZDT",
}
ZONES = {name: hours for hours, names in _ZONES.items() for name in names.split()}

# The place whose meaning is used, the summer time that would prove it, and the other meanings.
AMBIGUOUS_ZONES = {
    "IST": ("India", None, (1, 2)),  # Ireland, Israel
    "CST": ("North America", "CDT", (8, -5)),  # China, Cuba
    "AST": ("the Atlantic coast", "ADT", (3,)),  # Arabia
    "AMT": ("the Amazon", None, (4,)),  # Armenia
}
