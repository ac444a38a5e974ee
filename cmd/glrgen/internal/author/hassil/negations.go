package hassil

// negations are the commonest words with which each language turns a command round, apart by "|".
// Home Assistant lists none. Where a negation is an ending, as in Turkish, no template matches the verb.
// These are model-written, and no speaker of each language has checked them.
var negations = map[string]string{
	"af": "nie|moenie", "ar": "لا|لن", "bg": "не|недей", "bn": "না", "ca": "no|mai", "cs": "ne|nechci", "cy": "paid|peidiwch",
	"da": "ikke|aldrig", "de": "nicht|nie|niemals|kein|keine|keinen|nöd|nid", "el": "μη|μην|δεν|όχι", "en": "not|don't|never",
	"es": "no|nunca", "et": "ära|ärge|ei", "eu": "ez", "fa": "نه|نکن", "fi": "älä|älkää|ei", "fr": "ne|pas|jamais",
	"ga": "ná", "gl": "non|nunca", "gu": "નહીં|ના", "he": "אל|לא", "hi": "मत|नहीं", "hr": "ne|nemoj", "hu": "ne|nem|soha",
	"hy": "մի՛|ոչ", "id": "jangan|tidak", "is": "ekki", "it": "non", "ja": "ないで|しない", "ka": "არ|ნუ", "kn": "ಬೇಡ",
	"ko": "하지 마|하지마|마세요|말고", "lb": "net", "lt": "ne", "lv": "ne", "ml": "വേണ്ട", "mn": "бүү|битгий", "mr": "नको|नका",
	"ms": "jangan|tidak", "nb": "ikke|aldri", "ne": "नगर", "nl": "niet|geen|nooit", "pa": "ਨਾ|ਨਹੀਂ", "pl": "nie|nigdy",
	"pt": "não|nunca", "ro": "nu", "ru": "не|никогда", "sk": "nie|nechcem", "sl": "ne", "sr": "не|немој|ne|nemoj",
	"sv": "inte|aldrig", "ta": "வேண்டாம்", "te": "వద్దు", "th": "อย่า|ไม่ต้อง|ห้าม", "tr": "değil|sakın", "uk": "не|ніколи",
	"ur": "مت|نہیں", "vi": "đừng|chớ", "zh": "别|別|不要|不用|请勿|請勿|唔好",
}
