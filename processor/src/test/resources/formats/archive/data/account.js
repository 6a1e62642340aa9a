window.YTD.account.part0 = [ { "account" : { "username" : "Bo", "accountId" : "20" } } ]
