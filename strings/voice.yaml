errors:
  voice_file_invalid: >-
    The sentences in {file} are left out: {error}. Mend the file, then restart Home Assistant.

repairs:
  voice_file_invalid:
    title: A file of voice sentences can't be used
