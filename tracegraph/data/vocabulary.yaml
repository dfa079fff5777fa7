# The words of laboratory sheets: for each kind of word, what each one means, by language.
# Case, accents and punctuation do not matter. The lists are model-written, from general usage.

parameter:
  id:
    en: id, sample, sample id, sample no, sample number, sample code, sample ref, lab id, lab no,
      lab number, lab sample id, lab sample no, fuel id, fuel, coal
    de: Probe, Probe Nr, Proben Nr, Probennummer, Probenummer, Proben ID, Probenbezeichnung,
      Labornummer, Labor Nr, Brennstoff, Kohle
    nl: monster, monsternummer, monster nr, monstercode, brandstof, kolen
    fr: échantillon, n° échantillon, numéro d'échantillon, code échantillon, combustible, charbon
    es: muestra, n° muestra, número de muestra, código de muestra, id muestra
    pl: próbka, nr próbki, numer próbki, kod próbki, symbol próbki, paliwo
    zh: 样品, 样品编号, 样品号, 试样, 试样编号, 编号, 样号, 煤样, 煤样编号, 燃料
  name:
    en: name, sample name, fuel name, description
    de: Bezeichnung, Probenname, Beschreibung
    nl: naam, omschrijving, monsternaam, monsteromschrijving
    fr: nom, désignation
    es: nombre, descripción
    pl: nazwa, nazwa próbki, opis
    zh: 名称, 样品名称
  rank:
    en: rank, coal rank
    de: Kohleart, Kohlenart, Inkohlungsgrad
    nl: kolensoort
    fr: rang
    es: rango del carbón
    pl: rodzaj węgla
    zh: 煤种, 煤阶
  ash:
    en: ash, ash yield
    de: Asche, Aschen, Glührückstand
    nl: asgehalte, asrest, gloeirest
    fr: cendres, cendre
    es: cenizas, ceniza
    pl: popiół, popiołu
    zh: 灰分, 灰份
  moisture:
    en: moisture, water, H2O
    de: Wasser, Feuchte, Feuchtigkeit
    nl: vocht
    fr: humidité, eau
    es: humedad, agua
    pl: wilgoć, wilgoci, wilgotność, woda, wody
    zh: 水分, 水份, 全水, 含水率, 含水量
  air_dried_moisture:
    en: air dried moisture, inherent moisture, residual moisture, IM, analysis moisture,
      moisture analysis sample, moisture in analysis sample,
      moisture in the analysis sample
    de: Analysenfeuchte, Analysenfeuchtigkeit, hygroskopische Feuchte, hygroskopische Feuchtigkeit
    nl: analysevocht, vocht in analysemonster, inherent vocht, restvocht
    fr: humidité résiduelle, humidité inhérente, humidité d'analyse,
      humidité de l'échantillon pour analyse
    es: humedad residual, humedad inherente, humedad higroscópica, humedad de análisis
    pl: wilgoć analityczna, wilgoci analitycznej, wilgoć higroskopijna, wilgoć w próbce analitycznej
    zh: 内水, 内在水分, 分析水, 分析水分
  dry_matter:  # the rest of which is the moisture
    en: dry matter, dry solids, total solids
    de: Trockensubstanz, Trockenmasse, Trockenrückstand
    nl: droge stof, drogestofgehalte
    fr: matière sèche, matières sèches, siccité
    es: materia seca
    pl: sucha masa
  lower_heating_value:
    en: LHV, NCV, LCV, lower heating value, lower calorific value, lower heat value, lower CV,
      lower specific energy, net heating value, net calorific value, net heat value, net CV,
      net specific energy, low heating value, net heat of combustion, net Btu, net Btu/lb
    de: Heizwert, unterer Heizwert
    nl: stookwaarde, onderste verbrandingswaarde, netto calorische waarde, calorische onderwaarde,
      onderwaarde, netto verbrandingswaarde, onderste stookwaarde
    fr: PCI, pouvoir calorifique inférieur
    es: poder calorífico inferior, poder calorífico neto
    pl: wartość opałowa
    zh: 低位发热量, 低位热值, 净热值
  higher_heating_value:
    en: HHV, GCV, HCV, higher heating value, higher calorific value, higher heat value,
      higher CV, higher specific energy, gross heating value, gross calorific value, gross CV,
      gross heat value, gross specific energy, high heating value, gross heat of combustion,
      gross Btu, gross Btu/lb
    de: Brennwert, oberer Heizwert
    nl: bovenste verbrandingswaarde, bruto calorische waarde, calorische bovenwaarde, bovenwaarde,
      bruto verbrandingswaarde, bovenste stookwaarde
    fr: PCS, pouvoir calorifique supérieur
    es: poder calorífico superior, poder calorífico bruto
    pl: ciepło spalania
    zh: 高位发热量, 高位热值
  heating_value:  # gross or net? That is never guessed
    en: Btu, Btu/lb, heating value, calorific value, heat value, specific energy, CV
    nl: verbrandingswaarde, verbrandingswarmte, calorische waarde
    fr: pouvoir calorifique
    es: poder calorífico
    pl: kaloryczność
    zh: 发热量, 热值
  flue_gas_factor:
    en: flue gas factor

# Beside a heating value that says neither, these say whether it is gross or net: the terms of the
# coal trade, and the ASTM methods for the gross value.
heat:
  higher_heating_value: {en: "GAR, GAD, D5865, D 5865, D2015, D 2015, D3286, D 3286, E711, E 711"}
  lower_heating_value: {en: NAR}

# Words that stand before or after a parameter's name, and leave its meaning as it is.
affix:
  total:
    en: total
    de: gesamt, ges
    nl: totaal, totale
    fr: totales, totaux
    pl: całkowita, całkowity, całkowitej, całkowitego, ogółem
    zh: 全, 总
  other:
    en: content, content of, concentration, at constant volume, at constant pressure,
      by difference, by diff, diff, calculated, calc, as oxide, in coal, in fuel, whole coal,
      const press, const pressure, const volume,
      const vol, constant pressure, constant volume
    de: Gehalt, Anteil, berechnet, Differenz
    nl: gehalte
    fr: teneur en, taux de, taux d', par différence, à volume constant,
      à pression constante
    es: contenido de, contenido en, por diferencia
    pl: zawartość
    zh: 煤中, 含量, 元素, 恒容, 恒压

# Usual in a sheet, and of no use here. A label that starts so is set aside without a warning.
unused:
  volatile matter:
    en: volatile, volatiles, VM
    de: flüchtige, Flüchtiges
    nl: vluchtige, vluchtig
    fr: matières volatiles, MV
    es: materia volátil, materias volátiles, volátiles
    pl: części lotne, zawartość części lotnych
    zh: 挥发分, 挥发份
  combustible sulfur:
    en: combustible sulfur, combustible sulphur
    pl: siarka palna, siarki palnej
  another property:
    en: fixed carbon, fixed C, FC, HGI, Hardgrove, grindability, swelling, free swelling, FSI, CSN,
      loss on ignition, LOI, ash fusion, ash melting, deformation, initial deformation, softening,
      hemisphere, hemispherical, flow temperature, fluid temperature, bulk density, pyritic,
      organic sulfur, organic sulphur, sulfate sulfur, sulphate sulphur, IDT, DT, HT, FT, SST
    de: fixer Kohlenstoff, Cfix, Glühverlust, Mahlbarkeit, Schüttdichte
    nl: vaste koolstof, gloeiverlies
    fr: indice Hardgrove, carbone fixe, perte au feu
    es: carbono fijo
    pl: podatność przemiałowa, węgiel związany, straty prażenia
    zh: 哈氏可磨性指数, 固定碳, 烧失量, 弹筒发热量, 焦渣特征
  a remark:
    en: method, methods, test method, analytical method, comment, comments, remark, remarks, note,
      notes, date, sampling date, uncertainty, laboratory
    de: Methode, Verfahren, Prüfverfahren, Bemerkung, Bemerkungen, Datum, Labor
    nl: opmerking, opmerkingen
    fr: remarque, remarques, commentaire, norme, laboratoire
    es: método, observaciones, fecha, norma, laboratorio
    pl: metoda, uwagi, laboratorium
    zh: 方法, 检测方法, 检测依据, 备注, 日期

# Other headings of columns: those that hold no result, a symbol, an origin, remarks, a date,
# a material, or what only a table of the laboratory's checks on itself has.
beside:
  no result:
    en: no, nr, pos, CAS, CAS no, CAS number, standard, norm, typical, lab
    fr: n°
    pl: lp
    zh: 序号
  symbol:
    en: symbol, formula, reported as, expressed as
    de: Formel, Formelzeichen
    nl: symbool, formule
    fr: symbole
    es: símbolo
    zh: 符号
  origin:
    en: vessel, ship, barge, train, mine, seam, supplier
    de: Schiff, Lieferant
    nl: schip, leverancier
    fr: navire, fournisseur
    es: buque, proveedor
    pl: statek, kopalnia, dostawca
    zh: 船名, 供应商
  remarks:
    en: comment, comments, remark, remarks, note, notes, detected, detect, detect flag
    de: Bemerkung, Bemerkungen, Anmerkung, Hinweis
    nl: opmerking, opmerkingen
    fr: remarque, remarques, commentaire, observations
    es: observaciones, comentarios
    pl: uwagi
    zh: 备注
  of a check:
    en: true value, certified, certified value, reference value, recovery, rec, spike, spike added
    de: Wiederfindung, zertifizierter Wert
  sampled:
    en: date, date sampled, sampling date, sample date, sampled
    de: Datum, Probenahmedatum, Probenahme
    nl: monsterdatum, datum monstername
    fr: date de prélèvement
    es: fecha de muestreo
    pl: data pobrania
    zh: 采样日期
  material:
    en: material, matrix, type, sample type, stream
    de: Probenart, Probentyp
    nl: materiaal, monstersoort
    fr: matrice, matériau
    es: matriz, tipo
    pl: rodzaj próbki
    zh: 样品类型

# A stem and an ending together head the ids of stacked samples, as in "Batch no.".
sample:
  stem: {en: "sample, specimen, batch, lot, shipment, cargo, delivery, fuel, coal, lab"}
  ending: {en: "id, no, nr, number, name, code, ref, reference"}

# The symbols of ISO, ASTM, DIN and GB. Case matters. A basis may follow, as in Aad or Qnet,ar.
symbol:
  moisture: {en: "M, Mt, TM, W, Wt"}
  ash: {en: A}
  S: {en: "St, Stot"}
  C: {en: "Ct, Ctot, TC"}
  lower_heating_value: {en: "Qnet, Qnetv, Qnetp, Qvnet, Qpnet, Qi, Hu, Hup, Hi"}
  higher_heating_value: {en: "Qgr, Qgrv, Qvgr, Qs, Ho, Hov, HoV, Hs"}
  an element: {zh: "C, H, N, O, S, F, P, K, Na, Cl, Hg, As, Ge, Ga, Se, Pb, Cd, Cr"}
  volatile matter: {en: V}
  another property: {en: "FC, Qb, Mf, Sp, Ss, So"}
subscript:
  as_received: {en: ar, pl: r}
  air_dried: {en: ad, pl: a}
  dry: {en: "d, db"}
  dry_ash_free: {en: daf}

basis:
  as_received:
    en: as received, as fired, as recd, as rec'd, as delivered, ar, arb, NAR, GAR
    de: roh, Rohzustand, im Rohzustand, Anlieferungszustand, im Anlieferungszustand, Lieferzustand, OS, anl,
      Originalsubstanz, wie angeliefert, Anlieferung, bei Anlieferung
    nl: zoals ontvangen, als ontvangen, bij ontvangst
    fr: brut, sur brut, à réception, tel que reçu, tel quel
    es: como se recibe, según se recibe, tal como se recibe, como recibido, según recibido, recibido, tal cual, bruto,
      sobre bruto
    pl: roboczy, stan roboczy, w stanie roboczym
    zh: 收到基, 应用基
  air_dried:
    en: air dried, air dry, as determined, as analysed, as analyzed, ad, adb, GAD
    de: lutro, lufttrocken, luftgetrocknet, analysenfeucht, an, lftr
    nl: luchtdroog
    fr: sec à l'air, séché à l'air
    es: seco al aire, secado al aire, seca al aire
    pl: analityczny, stan analityczny, w stanie analitycznym, powietrzno suchy
    zh: 空气干燥基, 空干基, 分析基
  dry:
    en: dry, dry matter, dry weight, dry mass, d, db, dm, dw, moisture free
    de: wf, atro, wasserfrei, trocken, TS, TM, i Tr, Trockensubstanz, Trockenmasse
    nl: droog, droge stof, ds, van ds, droge basis, op droge basis, watervrij
    fr: sec, anhydre, sur sec, MS, matière sèche, base sèche, sur base sèche
    es: seco, s.m.s, sobre seco, base seca, en base seca, bs, materia seca
    pl: suchy, stan suchy, w stanie suchym, s.m, sucha masa, suchej masy
    zh: 干燥基, 干基
  dry_ash_free:
    en: dry ash free, dry ashfree, dry and ash free, daf, dafb, maf, moisture ash free,
      moisture and ash free
    de: waf, wasser und aschefrei, wasser und aschefreie Substanz
    nl: droog en asvrij, droog asvrij, water en asvrij
    fr: sec sans cendres, sec et sans cendres, sec hors cendres, sur pur
    es: seco y libre de cenizas, seco libre de cenizas, seco sin cenizas, seca libre de cenizas
    pl: suchy bezpopiołowy, suchy i bezpopiołowy, stan suchy bezpopiołowy,
      stan suchy i bezpopiołowy, w stanie suchym i bezpopiołowym
    zh: 干燥无灰基, 可燃基
  ash:
    en: ash, the ash, in ash, of ash, in the ash, of the ash, ignited
    de: Asche, der Asche, in der Asche, in Asche, i d Asche
    nl: in as, in de as, van de as, op as
    fr: cendres, des cendres, sur cendres, dans les cendres
    es: cenizas, en cenizas, de cenizas, sobre cenizas, en la ceniza, de las cenizas
    pl: popiół, popiołu, w popiele
    zh: 灰, 灰基, 灰中, 煤灰中, 煤灰

# These mean as received only of a fuel. A wet gas is another matter, so they are no `basis`.
wet:
  as received:
    en: wet basis, wet weight basis, wet mass basis, wet weight
    nl: natte basis
    fr: base humide
    es: base húmeda, base humeda

# What a column holds.
role:
  parameter:
    en: parameter, parameters, analyte, element, property, substance, component, item, determinand
    de: Kenngröße, Messgröße, Prüfparameter, Komponente, Stoff
    nl: bepaling, stof
    fr: paramètre, paramètres, composant
    es: parámetro, parámetros, elemento, determinación, componente
    pl: parametr, oznaczenie, pierwiastek, składnik, badana cecha
    zh: 项目, 检测项目, 检验项目, 分析项目, 参数, 指标, 元素
  value:
    en: value, values, result, results, concentration, content, amount
    de: Wert, Werte, Messwert, Ergebnis, Ergebnisse, Gehalt
    nl: waarde, resultaat, resultaten, gehalte, meetwaarde
    fr: valeur, valeurs, résultat, résultats, teneur
    es: valor, valores, resultado, resultados
    pl: wartość, wynik, wyniki, wynik badania
    zh: 结果, 检测结果, 检验结果, 分析结果, 数值, 测定值, 含量
  unit:
    en: unit, units, UOM, unit of measure
    de: Einheit, Einheiten, Maßeinheit, Dimension
    nl: eenheid, eenheden
    fr: unité, unités
    es: unidad, unidades
    pl: jednostka, jednostka miary, jedn
    zh: 单位, 计量单位
  basis:
    en: basis, reporting basis
    de: Bezug, Bezugszustand, Bezugsbasis, Zustand
    nl: grondslag
    fr: base
    pl: stan
    zh: 基准, 基
  qualifier:
    en: qualifier, qual, flag, Q
    de: Vorzeichen
    nl: teken
    fr: signe, qualificatif
    es: signo, calificador
    pl: znak
  spread:
    en: uncertainty, SD, std dev, standard deviation, standard uncertainty
    de: Unsicherheit, Messunsicherheit, Standardabweichung
    nl: onzekerheid, meetonzekerheid, standaardafwijking
    fr: incertitude, écart type
    es: incertidumbre, desviación estándar, desviación típica
    pl: niepewność, odchylenie standardowe
    zh: 不确定度, 标准差, 标准偏差

limit:
  detection:
    en: LOD, DL, MDL, detection limit, limit of detection, method detection limit
    de: NG, NWG, Nachweisgrenze
    nl: detectielimiet, detectiegrens, aantoonbaarheidsgrens
    fr: LD, limite de détection
    es: límite de detección
    pl: granica wykrywalności
    zh: 检出限
  quantification:
    en: LOQ, PQL, quantification limit, quantitation limit, limit of quantification,
      limit of quantitation
    de: BG, Bestimmungsgrenze
    nl: bepalingsgrens
    fr: LQ, limite de quantification
    es: LC, límite de cuantificación
    pl: granica oznaczalności
    zh: 定量限
  reporting:
    en: RL, LOR, reporting limit, limit of reporting
    nl: RG, rapportagegrens

# What a cell may hold in place of a number, or beside one.
mark:
  missing:
    en: na, nan, null, none, not analysed, not analyzed, not determined, not measured,
      not reported, not tested
    de: n.b, k.A, nicht bestimmt, nicht analysiert, keine Angabe
    nl: n.v.t, niet bepaald, niet geanalyseerd
    fr: non déterminé, non analysé, non mesuré
    es: no determinado, no analizado, sin datos
    pl: nie oznaczono, nie badano, brak danych
    zh: 未测, 未检测, 未分析
  not_detected:
    en: n.d, n d, BDL, not detected, below detection, below detection limit,
      below the detection limit, below the limit
    de: n.n, n n, nicht nachweisbar, nicht nachgewiesen
    nl: niet aangetoond, niet aantoonbaar, niet gedetecteerd
    fr: non détecté
    es: no detectado
    pl: nie wykryto, n.w
    zh: 未检出
  below:
    en: LT, L, U, UJ, less than, below
    de: kleiner, kleiner als, unter
    nl: kleiner dan
    fr: inférieur à, inf
    es: menor que, menor de, inferior a
    pl: poniżej
    zh: 小于, 低于
  above:
    en: GT, greater than, more than, above
    de: größer, größer als, über
    nl: groter dan
    fr: supérieur à
    es: mayor que
    pl: powyżej
    zh: 大于
  to:
    de: bis
    nl: tot
    fr: à
    pl: do
    zh: 至

# The qualifiers of the US EPA that leave a value standing, with what each says of it.
flag:
  is an estimate: {en: "J"}
  was also found in the blank: {en: "B, JB, BJ"}
  is beyond the calibration: {en: "E"}
  is from a dilution: {en: "D, JD, DJ"}
  was measured after the holding time: {en: "H"}

# Here % and / count, and only case, spaces, dots, hyphens and brackets do not.
unit:
  "%":
    en: "% wt, w-%, % mass, % weight, wt pct, pct, %m/m, m/m%"
    de: "Gew.-%, Ma.-%, M.-%, Masse-%, Massen-%, Gewichts-%, Prozent, Massenprozent"
    nl: "massa%, gewichts%, procent"
    fr: "% massique, % masse, % en masse, % pds, % poids"
    es: "% masa, % en masa, % peso, % en peso, % p/p"
    pl: "% mas., % wag., % masowy, % wagowy"
    zh: "百分比, 质量%"
  mg/kg: {zh: "毫克/千克, 毫克/公斤, 微克/克, 克/吨"}
  ug/kg: {zh: "微克/千克, 微克/公斤, 纳克/克"}
  g/kg: {en: "‰", zh: "克/千克"}
  MJ/kg: {zh: "兆焦/千克, 兆焦/公斤"}
  kJ/kg: {zh: "千焦/千克, 千焦/公斤, 焦/克"}
  kcal/kg: {zh: "千卡/千克, 千卡/公斤, 大卡/千克, 大卡/公斤, 大卡, 卡/克"}

# The names of rows and columns that are worked out from the others, or are no measurement.
summary:
  mean:
    en: mean, average, avg, ave, median, geomean, wtd avg
    de: Mittelwert, Mittel, Durchschnitt, MW, Ø, Jahresmittel, Monatsmittel
    nl: gemiddelde, gemiddeld, gem, mediaan, jaargemiddelde
    fr: moyenne, moy, médiane
    es: media, promedio, mediana
    pl: średnia, średnio, średni, śr
    zh: 平均, 平均值, 均值, 中位数, 平均数
  extreme:
    en: min, max, minimum, maximum, lowest, highest, percentile, quartile, P5, P10, P50, P90, P95
    de: Minimalwert, Maximalwert
    es: mínimo, máximo
    pl: maks, maksimum
    zh: 最小, 最大, 最小值, 最大值
  spread:
    en: SD, std, stdev, stddev, std dev, st dev, std deviation, standard deviation, RSD, CV, SEM,
      standard error, variance, range, count, coefficient of variation, uncertainty
    de: Standardabweichung, Stabw, Stdabw, Std Abw, Anzahl, Spannweite
    nl: standaardafwijking, standaarddeviatie, aantal
    fr: écart type, étendue
    es: desviación, desviación estándar, desviación típica, desv est
    pl: odchylenie, odchylenie standardowe, odch std, liczba
    zh: 标准差, 标准偏差, 相对标准偏差, 变异系数, 样本数
  total:
    en: total, totals, subtotal, subtotals, sub total, grand total, sum, all, overall, combined,
      YTD, year to date, carried forward, brought forward, tot, Σ
    de: Summe, gesamt, insgesamt, Zwischensumme, zusammen, Übertrag
    nl: totaal, som, subtotaal
    fr: totale, somme, sous total, ensemble
    es: suma, conjunto
    pl: razem, ogółem, łącznie
    zh: 合计, 总计, 小计, 全国
  specification:
    en: spec, specs, specification, specifications, limit, limits, guarantee, guaranteed, rejection,
      contract, contractual, target
    de: Grenzwert, Grenzwerte, Vertragswert, Garantiewert, Sollwert, Spezifikation
    nl: grenswaarde, specificatie
    fr: limite, seuil
    es: especificación
    pl: wymagania, wartość dopuszczalna
    zh: 限值, 标准值, 合同指标

# Among the ids of samples, these may be no samples.
no sample:
  long period:
    en: Q1, Q2, Q3, Q4, quarter, year, FY, annual
    de: Quartal, Jahr
    nl: kwartaal, jaar
    fr: trimestre, année
    es: año
    pl: kwartał, rok
  assumed:
    en: typical, budget, budgeted, design, forecast, plan, planned, expected, estimate, estimated,
      assumed, default, nominal, reference, benchmark, worst, best
    de: typisch, Auslegung, Auslegungskohle, Prognose, Soll
    nl: begroting, ontwerp
    fr: typique, prévision
    es: típico, presupuesto, diseño
    pl: typowy, projektowy, prognoza

# These words of the kind `fuel` below may be said of anything that is analysed.
any sample:
  sample: {en: "sample, samples, whole", de: "Probe, Proben", nl: "monster, monsters", zh: 样品,
    fr: "échantillon, échantillons", es: "muestra, muestras", pl: "próbka, próbki, próbek"}

# Unlike Total or Max, these are never part of a name.
only a summary:
  total: {en: "subtotal, sub total, grand total", de: Zwischensumme, nl: subtotaal, zh: 小计}

# The words of titles, section headings and footnotes.
note:
  filler:
    en: all, result, results, value, values, figures, data, are, is, on, a, an, the, in, of, as, to,
      and, for, reported, given, expressed, calculated, determined, measured, unless, otherwise,
      stated, noted, note, notes, parameter, parameters, by, weight, mass, weighted, arithmetic,
      annual, yearly, monthly
    de: alle, Werte, Ergebnisse, Angaben, bezogen, auf, im, der, die, den, und, sind, gewichtet,
      gewichteter, gewichtetes, Gehalte, aus dem
    nl: resultaten, waarden, op, van, de, het, en, zijn, gewogen, gehalten
    fr: tous, toutes, les, la, le, des, du, résultats, valeurs, exprimés, sur, et, sont, pondérée
    es: todos, los, las, del, resultados, valores, expresados, y, ponderada, ponderado
    pl: wszystkie, wyniki, wartość, wartości, w, i, podano, dla, ważona, zawartość
    zh: 所有, 结果, 均为, 以, 计, 及, 和, 的, 中, 加权, 含量
  period:
    en: year, month, week, quarter, January, February, March, April, May, June, July, August,
      September, October, November, December, Jan, Feb, Mar, Apr, Jun, Jul, Aug, Sep, Oct, Nov, Dec,
      Q1, Q2, Q3, Q4
    de: Jahr, Monat, Quartal, Januar, Februar, März, Mai, Juni, Juli, Oktober, Dezember
    nl: jaar, maand
    fr: annuelle, mensuelle
    es: anual, mensual
    pl: roczna, miesięczna
    zh: 年, 月
  basis:  # a filler too, but one that shows that a basis is meant
    en: basis
    de: Bezug, Bezugszustand, Zustand
    fr: base
    pl: stan
    zh: 基, 基准
  vague:  # a basis is meant, and it is not clear which
    en: dried, ashed, ash free, wet matter, wet weight, wet mass, wet coal, wet fuel, wet sample,
      wet substance
    de: getrocknet, verascht, feucht
    nl: gedroogd, nat
    fr: séché, humide
    es: secado, húmedo, húmeda
    pl: wysuszony, mokry
  fuel:
    en: whole, coal, coals, fuel, fuels, sample, samples
    de: Kohle, Brennstoff, Probe, Proben, Kohleanalyse, Brennstoffanalyse
    nl: kolen, steenkool, brandstof, monster, monsters, kolenanalyse, brandstofanalyse
    fr: charbon, combustible, échantillon, échantillons
    es: carbón, muestra, muestras
    pl: węgiel, węgla, węglu, paliwo, paliwa, próbka, próbki, próbek
    zh: 煤, 原煤, 煤样, 入炉煤, 燃料, 样品
  contents:
    en: trace, traces, major, minor, element, elements, heavy, metal, metals, oxide,
      oxides, halogen, halogens, composition, chemical, chemistry, constituents,
      components, concentration, concentrations, anions, macro, micro, rare earth,
      rare earths, REE, toxic, hazardous, metalloids, non metals, alkali, alkalis, alkalies, main,
      selected, inorganic, nutrients, ash forming, volatile elements, volatile metals,
      volatile trace, total metals, total elements, total trace, total heavy, total major,
      total halogens, total contents, total concentrations
    de: Gesamtgehalte, Spurenelemente, Spurenstoffe, Hauptelemente, Nebenelemente, Elemente, Schwermetalle,
      Metalle, Halogene, Nährstoffe, Zusammensetzung, Spurenanalyse
    nl: sporenelementen, spoorelementen, hoofdelementen, macro elementen, elementen, zware, metalen,
      halogenen, samenstelling, oxiden
    fr: éléments, majeurs, mineurs, métaux, métaux totaux, lourds, oxydes
    es: elementos, traza, trazas, mayoritarios, metales, metales totales, pesados, halógenos,
      composición, óxidos
    pl: pierwiastki, pierwiastków, śladowe, śladowych, metale, ciężkie, skład,
      chemiczny, tlenki
    zh: 微量元素, 痕量元素, 常量元素, 有害元素, 重金属, 元素, 成分, 氧化物
  ultimate:
    en: ultimate, elemental, CHN, CHNS
    de: Elementaranalyse
    nl: elementanalyse, elementaire
    pl: elementarna
    zh: 元素分析
  minerals:  # the oxides under such a heading are usually those of the ash
    en: mineral, minerals
    de: Mineralanalyse
    fr: minérale
    zh: 矿物
  ash:
    de: Ascheanalyse, Aschenanalyse, Aschezusammensetzung, Aschenzusammensetzung
    nl: asanalyse, assamenstelling
    zh: 灰成分, 煤灰成分
  others:
    en: proximate, calorific, heating, heat, energy
    de: Immediatanalyse, Kurzanalyse, Heizwerte, Heizwert, Brennwert, Brenn
    nl: proximaat, korte analyse, calorische waarde, verbrandingswaarde, verbrandingswarmte, calorische
    fr: immédiate, pouvoir calorifique
    es: inmediato, próximo, poder calorífico
    pl: techniczna, kaloryczność, wartość opałowa
    zh: 工业分析, 发热量, 热值
  analysis:
    en: analysis, analyses, ash fusion, ash fusibility, ash melting
    de: Analyse, Analysen
    es: análisis
    pl: analiza
    zh: 分析
  section:
    en: analytical, other, others, additional, further, general, basic, special,
      supplementary, routine, standard, full, miscellaneous, misc, properties, characteristics, physical, determination,
      determinations, test, tests, quality,
      forms of sulfur, forms of sulphur, sulfur forms, sulphur forms, temperature, temperatures, behaviour, reducing, oxidising, oxidizing, size, sizing,
      distribution, sieve, screen, particle, petrographic, petrography, coking, index, indices
    de: weitere, sonstige, Eigenschaften, Kennwerte, Ascheschmelzverhalten
    nl: overige, overig, algemeen, eigenschappen
    fr: essai, essais, autres, propriétés
    es: ensayo, ensayos, otros, otras, propiedades
    pl: inne, pozostałe, właściwości, parametry
    zh: 其他, 灰熔融性, 煤质
  document:  # a row that starts so is about the report, and not about what was analysed
    en: page, continued, cont, contd, source, sources, date, signed,
      signature, approved, checked, analyst, accredited, method, methods, remark, remarks, comment,
      comments, client, customer, order, end of report
    de: Seite, Fortsetzung, Quelle, Datum, Anmerkung, Hinweis, Bemerkung
    nl: pagina, vervolg, bron, opmerking
    fr: suite, remarque
    es: continuación, fuente, nota, fecha
    pl: strona, źródło, uwaga, uwagi
    zh: 续表, 第, 来源, 注, 备注, 日期
  title:
    en: sheet, table, report, certificate, appendix, annex, part, section, no, number
    de: Tabelle, Prüfbericht, Anhang, Teil, Nr
    nl: blad, tabel, rapport, bijlage
    fr: feuil, feuille, tableau, annexe
    es: hoja, tabla, informe, anexo
    pl: arkusz, tabela, sprawozdanie
    zh: 工作表, 表, 报告
  method:
    en: ISO, ASTM, DIN, EPA, ICP, ICP MS, ICP OES, ICP AES, AAS, CVAAS, CV AAS, CVAFS, AFS, DMA,
      XRF, INAA, IC, TGA, bomb, combustion, digestion, microwave, calorimeter, gravimetric, Eschka,
      Leco, ion chromatography, in house, acid, aqua regia, fusion, ashing
    de: RFA, Aufschluss, Königswasseraufschluss, Königswasser, Druckaufschluss, Totalaufschluss,
      Vollaufschluss, Säureaufschluss, Mikrowellenaufschluss, Mikrowellendruckaufschluss
    nl: NEN
    fr: NF
    es: UNE
    pl: PN
    zh: GB
  material:  # what a laboratory analyses besides fuels. With a heating value, it is one all the same
    en: fly ash, bottom ash, bed ash, filter ash, boiler ash, furnace ash, fuel ash, hopper ash,
      hopper, cyclone, economiser, economizer, ESP, precipitator, baghouse, PFA, FBA, slag, clinker, dust,
      gypsum, limestone, lime, sorbent, FGD, scrubber, waste water, effluent, leachate, leaching,
      eluate, TCLP, flue gas, stack, emissions, mill rejects, residue, residues, soil,
      blank, blanks, spike, spiked, recovery
    de: Flugasche, Flugstaub, Filterstaub, Staub, Filterasche, Kesselasche, Rostasche, Bettasche, Grobasche, Nassasche,
      Kesselsand, Schlacke, Gips, REA, Kalkstein, Kalk, Abwasser, Eluat, Rauchgas, Reingas
    nl: vliegas, bodemas, vliegstof, slak, kalksteen, afvalwater, uitloging, rookgas, blanco
    fr: cendres volantes, cendre volante, cendres de foyer, mâchefer, mâchefers, gypse, calcaire,
      lixiviat, fumées, eaux usées, blanc
    es: cenizas volantes, ceniza volante, cenizas de fondo, escoria, escorias, yeso, caliza, lixiviado
    pl: popiół lotny, popiołu lotnego, popiele lotnym, popiół denny, żużel, żużla, kamień wapienny,
      ścieki, spaliny, odciek
    zh: 飞灰, 粉煤灰, 底灰, 底渣, 炉渣, 灰渣, 石膏, 石灰石, 废水, 烟气, 浸出液
  void:
    en: rejected, void, invalid, withdrawn, cancelled, superseded, corrected, correction, erratum,
      corrigendum, amended, previous, typical, multiplied, multiply, divided, divide
    de: ungültig, verworfen, korrigiert, zurückgezogen
    nl: ongeldig, afgekeurd
    fr: annulé, invalide
    es: anulado, rechazado
    pl: nieważny, odrzucony
    zh: 无效, 作废
  control:  # what it measures to check itself
    en: quality control, quality assurance, QC, QA, CRM, SRM, NIST, SARM, reference material,
      reference materials, reference standard, certified, certified value, certified values, control sample,
      check standard, calibration, matrix spike
    de: Qualitätskontrolle, Qualitätssicherung, Referenzmaterial, Kontrollprobe, ZRM, Blindwert,
      Blindprobe, Wiederfindung
    nl: kwaliteitscontrole, referentiemateriaal, controlemonster
    fr: contrôle qualité, contrôle de qualité, matériau de référence, MRC
    es: control de calidad, material de referencia
    pl: kontrola jakości, materiał odniesienia, materiał referencyjny, próba ślepa
    zh: 质量控制, 质控, 标准物质, 标准样品, 标样, 空白

# Beside an element's value, these say that it is not that of the element, or not all of it.
species:
  oxide:
    en: oxide, oxides
    de: Oxid, Oxiden
    fr: oxydes
    es: óxidos
    pl: tlenki
  part:
    en: pyritic, organic, fixed, soluble, leachable, extractable, available, hexavalent, trivalent,
      extract, extracts, extracted, extraction, leach, leached, dissolved, exchangeable, metallic,
      speciation, methylmercury, methyl mercury, chromate, Cr VI, CrVI, Cr6, Cr 6, Cr III,
      chromium VI, chromium III, As III, As V, Se IV, Se VI, Fe II
    de: löslich, wasserlöslich, lösliche, lösliches, wasserlösliche, wasserlösliches, Auszug,
      Wasserauszug, Extrakt, Wasserextrakt, Extraktion, Elution, sechswertig, sechswertiges,
      Chrom VI, Chromat, metallisch
    nl: oplosbaar, wateroplosbaar, waterextract, extractie, zeswaardig, chroom VI
    fr: extrait, hydrosoluble, chrome VI
    es: extracto, extracción, hidrosoluble, hexavalente, cromo VI
    pl: wyciąg, ekstrakt, ekstrakcja, rozpuszczalny, sześciowartościowy
    zh: 水溶性, 可溶性, 浸提, 六价, 六价铬
  method for a part:  # hexavalent chromium, and the chloride and alkalis that water dissolves
    en: EN 15192, ISO 15192, EPA 3060A, EPA 7196, EPA 7196A, EPA 7199, EN 15105, ISO 16995

# Remarks beside a value that leave it as it is. Any other raises a warning.
harmless:
  harmless:
    en: ok, yes, true, pass, passed, repeated, confirmed, verified, accredited, not accredited, subcontracted
    de: akkreditiert, nicht akkreditiert, Fremdvergabe, wiederholt
    nl: geaccrediteerd, uitbesteed
    fr: accrédité, sous traité
    es: acreditado
    pl: akredytowana
    zh: 合格

joint:
  and: {en: and, de: und, nl: en, fr: et, es: y, pl: i, zh: "及, 和"}

rank:
  anthracite: {en: anthracite, de: Anthrazit, nl: antraciet, es: antracita, pl: antracyt, zh: 无烟煤}
  subbituminous: {en: subbituminous, fr: subbitumineux, es: subbituminoso, zh: 次烟煤}
  bituminous:
    en: bituminous
    de: Steinkohle
    nl: steenkool
    fr: houille, bitumineux
    es: hulla, bituminoso
    pl: węgiel kamienny
    zh: 烟煤
  lignite:
    en: lignite, brown coal
    de: Braunkohle
    nl: bruinkool
    es: lignito
    pl: węgiel brunatny
    zh: 褐煤
  biomass: {en: biomass, de: Biomasse, nl: biomassa, es: biomasa, zh: 生物质}
  waste: {en: waste, de: Abfall, nl: afval, fr: déchets, es: residuos, pl: odpady, zh: 垃圾}

oxide:
  SiO2:
    en: silica, silicon dioxide, silicon oxide
    de: Siliciumdioxid, Siliziumdioxid
    fr: silice
    zh: 二氧化硅
  Al2O3:
    en: alumina, aluminium oxide, aluminum oxide
    de: Aluminiumoxid
    fr: alumine
    zh: 三氧化二铝, 氧化铝
  Fe2O3:  # as which an analysis of ash gives all the iron
    en: ferric oxide, iron oxide, iron III oxide
    de: Eisenoxid, Eisen III oxid
    nl: ijzeroxide
    fr: oxyde de fer
    es: óxido de hierro
    zh: 三氧化二铁, 氧化铁
  CaO: {en: "calcium oxide, lime CaO", de: Calciumoxid, zh: 氧化钙}
  MgO: {en: "magnesia, magnesium oxide", de: Magnesiumoxid, zh: 氧化镁}
  Na2O: {en: "sodium oxide, soda Na2O", de: Natriumoxid, zh: 氧化钠}
  K2O: {en: "potassium oxide, potash K2O", de: Kaliumoxid, zh: 氧化钾}
  TiO2: {en: "titania, titanium dioxide, titanium oxide", de: Titandioxid, zh: 二氧化钛}
  P2O5: {en: "phosphorus pentoxide, phosphorus oxide", de: Phosphorpentoxid, zh: 五氧化二磷}
  SO3: {en: "sulfur trioxide, sulphur trioxide", de: Schwefeltrioxid, zh: 三氧化硫}

# An element by the ion as which it is measured. Such a label yields to the element's own name.
anion:
  F: {en: fluoride, de: Fluorid, fr: "fluorure, fluorures", es: "fluoruro, fluoruros", pl: fluorki}

# Names that differ from the English ones, which the periodic table holds. Polish has the genitive
# too, as in "zawartość siarki".
element:
  Ag: {de: Silber, nl: zilver, fr: argent, es: plata, pl: "srebro, srebra", zh: 银}
  Al: {es: aluminio, pl: "glin, glinu", zh: 铝}
  As: {de: Arsen, nl: "arseen, arsenicum", es: arsénico, pl: arsenu, zh: 砷}
  Au: {nl: goud, es: oro, pl: złoto, zh: 金}
  B: {de: Bor, nl: "boor, borium", fr: bore, es: boro, pl: boru, zh: 硼}
  Ba: {fr: baryum, es: bario, pl: "bar, baru", zh: 钡}
  Be: {es: berilio, pl: "beryl, berylu", zh: 铍}
  Bi: {de: "Bismut, Wismut", es: bismuto, pl: bizmut, zh: 铋}
  Br: {de: Brom, nl: broom, fr: brome, es: bromo, pl: bromu, zh: 溴}
  C: {de: Kohlenstoff, nl: koolstof, fr: carbone, es: carbono, pl: "węgiel, węgla", zh: 碳}
  Ca: {de: Kalzium, es: calcio, pl: "wapń, wapnia", zh: 钙}
  Cd: {de: Kadmium, es: cadmio, pl: "kadm, kadmu", zh: 镉}
  Ce: {de: Cer, es: cerio, zh: 铈}
  Cl: {de: Chlor, nl: chloor, fr: chlore, es: cloro, pl: chloru, zh: 氯}
  Co: {de: Kobalt, es: cobalto, pl: kobaltu, zh: 钴}
  Cr: {de: Chrom, nl: chroom, fr: chrome, es: cromo, pl: chromu, zh: 铬}
  Cs: {de: Cäsium, es: cesio, pl: cez, zh: 铯}
  Cu: {de: Kupfer, nl: koper, fr: cuivre, es: cobre, pl: "miedź, miedzi", zh: 铜}
  Dy: {es: disprosio, pl: dysproz, zh: 镝}
  Er: {es: erbio, pl: erb, zh: 铒}
  Eu: {es: europio, pl: europ, zh: 铕}
  F: {de: Fluor, pl: fluoru, zh: 氟}
  Fe: {de: Eisen, nl: ijzer, fr: fer, es: hierro, pl: "żelazo, żelaza", zh: 铁}
  Ga: {es: galio, pl: gal, zh: 镓}
  Gd: {es: gadolinio, pl: gadolin, zh: 钆}
  Ge: {es: germanio, pl: "german, germanu", zh: 锗}
  H: {de: Wasserstoff, nl: waterstof, fr: hydrogène, es: hidrógeno, pl: "wodór, wodoru", zh: 氢}
  Hf: {es: hafnio, pl: hafn, zh: 铪}
  Hg: {de: Quecksilber, nl: kwik, fr: mercure, es: mercurio, pl: "rtęć, rtęci", zh: 汞}
  Ho: {es: holmio, pl: holm, zh: 钬}
  I: {de: "Iod, Jod", nl: "jood, jodium", fr: iode, es: yodo, pl: jodu, zh: 碘}
  In: {es: indio, pl: ind, zh: 铟}
  K: {de: Kalium, es: potasio, pl: "potas, potasu", zh: 钾}
  La: {de: Lanthan, nl: lanthaan, fr: lanthane, es: lantano, pl: lantan, zh: 镧}
  Li: {es: litio, pl: "lit, litu", zh: 锂}
  Lu: {fr: lutécium, es: lutecio, pl: lutet, zh: 镥}
  Mg: {es: magnesio, pl: "magnez, magnezu", zh: 镁}
  Mn: {de: Mangan, nl: mangaan, fr: manganèse, es: manganeso, pl: manganu, zh: 锰}
  Mo: {de: Molybdän, nl: molybdeen, fr: molybdène, es: molibdeno, pl: "molibden, molibdenu", zh: 钼}
  N: {de: Stickstoff, nl: stikstof, fr: azote, es: nitrógeno, pl: "azot, azotu", zh: 氮}
  Na: {de: Natrium, es: sodio, pl: "sód, sodu", zh: 钠}
  Nb: {de: Niob, es: niobio, zh: 铌}
  Nd: {de: Neodym, fr: néodyme, es: neodimio, zh: 钕}
  Ni: {nl: nikkel, es: níquel, pl: "nikiel, niklu", zh: 镍}
  O: {de: Sauerstoff, nl: zuurstof, fr: oxygène, es: oxígeno, pl: "tlen, tlenu", zh: 氧}
  P: {de: Phosphor, nl: fosfor, fr: phosphore, es: fósforo, pl: fosforu, zh: 磷}
  Pb: {de: Blei, nl: lood, fr: plomb, es: plomo, pl: "ołów, ołowiu", zh: 铅}
  Pr: {de: Praseodym, fr: praséodyme, es: praseodimio, pl: prazeodym, zh: 镨}
  Rb: {es: rubidio, pl: "rubid, rubidu", zh: 铷}
  S: {de: Schwefel, nl: zwavel, fr: soufre, es: azufre, pl: "siarka, siarki", zh: "硫, 硫分"}
  Sb: {de: Antimon, nl: antimoon, fr: antimoine, es: antimonio, pl: "antymon, antymonu", zh: 锑}
  Sc: {es: escandio, pl: skand, zh: 钪}
  Se: {de: Selen, nl: seleen, fr: sélénium, es: selenio, pl: selenu, zh: 硒}
  Si: {de: "Silicium, Silizium", es: silicio, pl: "krzem, krzemu", zh: 硅}
  Sm: {es: samario, pl: samar, zh: 钐}
  Sn: {de: Zinn, fr: étain, es: estaño, pl: "cyna, cyny", zh: 锡}
  Sr: {es: estroncio, pl: "stront, strontu", zh: 锶}
  Ta: {de: Tantal, nl: tantaal, fr: tantale, es: tántalo, zh: 钽}
  Tb: {es: terbio, pl: terb, zh: 铽}
  Te: {de: Tellur, nl: telluur, fr: tellure, es: "telurio, teluro", zh: 碲}
  Th: {es: torio, pl: "tor, toru", zh: 钍}
  Ti: {de: Titan, nl: titaan, fr: titane, es: titanio, pl: "tytan, tytanu", zh: 钛}
  Tl: {es: talio, pl: "tal, talu", zh: 铊}
  Tm: {es: tulio, pl: tul, zh: 铥}
  U: {de: Uran, nl: uraan, es: uranio, pl: uranu, zh: 铀}
  V: {de: Vanadin, es: vanadio, pl: "wanad, wanadu", zh: 钒}
  W: {nl: wolfraam, fr: tungstène, es: "wolframio, tungsteno", zh: 钨}
  Y: {es: itrio, pl: itr, zh: 钇}
  Yb: {es: iterbio, pl: iterb, zh: 镱}
  Zn: {de: Zink, es: cinc, pl: "cynk, cynku", zh: 锌}
  Zr: {de: Zirkonium, es: circonio, pl: cyrkon, zh: 锆}
