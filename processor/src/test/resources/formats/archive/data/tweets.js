window.YTD.tweets.part0 = [
  {
    "tweet" : {
      "id_str" : "2",
      "created_at" : "Sun Mar 01 10:05:00 +0000 2026",
      "full_text" : "RT @a: nice #blender #kleinian_grou…",
      "entities" : {
        "hashtags" : [ { "text" : "blender" }, { "text" : "kleinian_grou" } ],
        "user_mentions" : [ { "screen_name" : "a", "id_str" : "10" } ]
      }
    }
  },
  {
    "tweet" : {
      "id_str" : "3",
      "created_at" : "Sun Mar 01 10:06:00 +0000 2026",
      "full_text" : "A long post that goes on… https://t.co/n",
      "entities" : { "hashtags" : [ ] }
    }
  },
  {
    "tweet" : {
      "id_str" : "4",
      "created_at" : "Sun Mar 01 10:07:00 +0000 2026",
      "full_text" : "see https://t.co/q",
      "entities" : { "urls" : [ { "url" : "https://t.co/q", "expanded_url" : "https://x.com/a/status/1" } ] }
    }
  }
]
