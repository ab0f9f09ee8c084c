"""Papers as data: claim files, and the judging of their claims."""
