(?:MIME: .*\nDate: .*\nSubject: .*\nFrom: .*\nTo: |, )([^, \n]+)(?:\nContent:\n(?:.+\n)*\n)?
