window.YTD.note_tweet.part0 = [
  { "noteTweet" : { "createdAt" : "2026-03-01T10:06:00.000Z", "core" : { "text" : "A long post that goes on and on to #essay" } } }
]
