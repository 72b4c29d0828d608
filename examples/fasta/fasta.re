(?x)
# FASTA. An open reading frame runs from ATG to the first stop codon in step with it.
# Frames overlap, so no one tree holds them all: the pattern is ambiguous on purpose.
(?<Record>
  > (?<id>\S+) (?:\ .*)? \n
  (?: [ACGT\n]*?
      (?<orf> ATG
        (?: [ACG][ACGT]{2} | T[CT][ACGT] | TA[CT] | TG[CGT] )*  # any codon but a stop
        (?: TAA | TAG | TGA ) ) )?
  [ACGT\n]*
)*
