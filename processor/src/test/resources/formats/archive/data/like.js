window.YTD.like.part0 = [ { "like" : { "tweetId" : "1", "fullText" : "liked #other" } } ]
