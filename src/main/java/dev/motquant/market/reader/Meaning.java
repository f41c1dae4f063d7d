package dev.motquant.market.reader;

import java.util.List;
import org.apache.commons.text.CaseUtils;

/** What a column can hold, with the headers that say so, as {@link Heading#key} writes them. The best comes first. */
enum Meaning {
    STRIKE("strike strikes strikeprice strikepx strikepr strkpric strk optstrike optionstrike exerciseprice k"
            + " basispreis ausubungspreis prixdexercice"),
    BID("bid bids bestbid bidprice bestbidprice bidpx pxbid bidpr bid1545 bideod closebid bidclose closingbid eodbid"
            + " lastbidprice bidpx00 bid1 bid1price optionbid buyprice geld geldkurs achat"),
    ASK(
            "ask asks offer bestoffer bestask askprice offerprice bestaskprice askpx pxask askpr ask1545 askeod closeask"
                    + " askclose closingask eodask lastaskprice askpx00 ask1 ask1price optionask sellprice brief briefkurs vente"),
    /** A price with no spread, used only where there is no bid and ask. */
    PRICE("mid midprice midpoint midpx pxmid midquote mark markprice price prices optionprice premium marketprice fv"
            + " undiscounted settle settleprice settlementprice settlepr sttlmpric settlement close closeprice"
            + " closingprice clspric value last lastprice lastsale pxlast ltp preis prix"),
    /** Used only where there is no price at all. */
    VOLATILITY("impliedvolatility impliedvol implvolatility impvol ivol iv markiv midiv volatility sigma vol"),
    TYPE("optiontype opttype optiontyp optntp cpflag callput putcall callorput putorcall putcallindicator cp pc right"
            + " optionright contracttype type typ kind flag side optionside"),
    /** Found by what its cells hold, whatever its header. */
    SYMBOL(""),
    EXPIRY("expiry expiration expirydate expirationdate expiredate expirdate expdate exdate expirydt xprydt exp expires"
            + " expire expiries maturity maturitydate lasttradedateorcontractmonth expirationtimestamp expireunix tenor"
            + " term verfall verfallstag verfallsdatum falligkeit echeance"),
    YEARS("years yte yearstoexpiry yearstoexpiration yearstomaturity yearfraction"),
    DAYS("days dte daystoexpiry daystoexpiration daystoexp daystomaturity daysuntilexpiration"),
    MONTHS("months monthstoexpiry"),
    /** A time to expiry whose unit the header leaves open. */
    TERM("t ttm tte tau timetoexpiry timetoexpiration timetomaturity"),
    QUOTE_DATE("quotedatetime quotereadtime quotedate tradedate traddt datadate asof asofdate valuationdate"
            + " snapshotdate snapshottime pricingdate businessdate date datum datetime timestamp quoteunixtime"),
    QUOTE_TIME("quotetime time"),
    LAST_TRADE("lasttradedate lasttradedateest lasttradedateedt lasttradetime lasttrade creationtimestamp"),
    UNDERLYING("underlyingsymbol underlyingticker underlying undsymbol basecurrency ticker tckrsymb actsymbol symbol"
            + " stock secid basiswert"),
    ROOT("root optionroot rootsymbol tradingclass"),
    /** Whether the option settles in the morning. */
    SETTLEMENT("amsettlement expirytod settlementtype settletype ampm"),
    STYLE("exercisestyle exercisetype exercise optionstyle style"),
    SPOT("underlyingprice spot spotprice underlyinglast stockprice stkpx undprice undrlygpric underlyingvalue"
            + " activeunderlyingprice1545 activeunderlyingprice underlyingclose indexprice s0 s"),
    FORWARD("forward forwardprice forwards fwd fwdprice futureprice futuresprice f"),
    DISCOUNT("discount discountfactor df"),
    /** Says whether a row's price is the bid, the mid or the ask. */
    QUOTE_SIDE("quote quoteside quotetype bidask pricetype");

    private final String headers;

    Meaning(String headers) {
        this.headers = headers;
    }

    List<String> headers() {
        return headers.isEmpty() ? List.of() : List.of(headers.split(" "));
    }

    /** Whether a row with a call and a put has one such column for each. */
    boolean perOption() {
        return this == BID || this == ASK || this == PRICE || this == VOLATILITY;
    }

    /** The name in the parameter {@code columns}, such as {@code quoteDate}. */
    String parameter() {
        return CaseUtils.toCamelCase(name(), false, '_');
    }
}
