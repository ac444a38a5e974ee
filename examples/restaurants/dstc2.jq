# Makes a corpus of DSTC2's calls: a record for each turn. Run it with `jq -c -f`, and give it each
# call's log.json and then its label.json.

# The system's acts. A request is named with its slot, as in "request.food".
def context: map(if .act == "request" then "request." + .slots[0][1] else .act end) | unique;

# The caller's acts, as in {"inform": {"food": "thai"}, "request": ["addr", "phone"], "bye": true}.
def value:
  def put(place; $atom): place |= if . == null then $atom else [., $atom] | flatten end;
  reduce .[] as {$act, $slots} ({};
    if $slots == [] then .[$act] = true
    elif $act == "request" then put(.request; $slots[0][1])
    else put(.[$act][$slots[0][0]]; $slots[0][1])
    end);

[.turns, input.turns] | transpose[] as [$logged, $labelled] | {
  text: $labelled.transcription,
  context: $logged.output["dialog-acts"] | context,
  nbest: $logged.input.live["asr-hyps"] | map({text: .["asr-hyp"], score}),
  value: $labelled.semantics.json | value
}
