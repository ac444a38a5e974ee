package grammarlang

import "testing"

func TestJavaSpellingsInJSGF(t *testing.T) {
	encoded := func(name, bytes, want string) readCase {
		return good("#JSGF V1.0 "+name+"; public <a> = "+bytes+";", "start(a); a = '"+want+"'")
	}
	checkCases(t, "g.gram", []readCase{
		encoded("EUC_CN", "\xb5\xc6", "灯"),
		encoded("MS936", "\xb5\xc6", "灯"),
		encoded("TIS620", "\xa1", "ก"),
		encoded("MacRoman", "caf\x8e", "café"),
		encoded("x-MacCyrillic", "\xe4\xe0", "да"),
		encoded("Cp850", "caf\x82", "café"),
		encoded("Cp437", "caf\x82", "café"),
		encoded("Cp1252", "caf\xe9", "café"),
		good(`public <a> = /2d/ x | /0D/ y | /0f/ z;`, `start(a); a = 'x'`),
	})
}
