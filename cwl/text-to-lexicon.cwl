cwlVersion: v1.2
class: Workflow
doc: Annotates a German text as TCF, and makes a lexicon in IPA from that document's tokens.
inputs:
  text: File
  base_url: string?
outputs:
  annotated:
    type: File
    outputSource: annotate/result
  lexicon:
    type: File
    outputSource: collect/result
steps:
  annotate:
    run: rung2p.cwl
    in:
      document: text
      base_url: base_url
      lng: {default: deu-DE}
      oform: {default: tcf}
      result_name: {default: annotated.tcf}
    out: [result]
  collect:
    run: rung2p.cwl
    in:
      document: annotate/result
      base_url: base_url
      oform: {default: dict}
      outsym: {default: ipa}
      result_name: {default: lexicon.dict}
    out: [result]
